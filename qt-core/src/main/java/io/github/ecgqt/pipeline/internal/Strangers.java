package io.github.ecgqt.pipeline.internal;

import io.github.ecgqt.common.internal.Lead;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stretch;
import io.github.ecgqt.delineate.internal.Delineation;
import io.github.ecgqt.delineate.internal.MarkedBeat;
import io.github.ecgqt.delineate.internal.neural.NeuralDelineation;
import io.github.ecgqt.delineate.internal.neural.marks.BeatEstimate;
import io.github.ecgqt.qrs.internal.BeatFinder;
import io.github.ecgqt.qrs.internal.FoundBeats;
import io.github.ecgqt.wavelet.internal.Lists;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the leads that hold an ECG with other beats than the rest, so that they are never fused.
 */
final class Strangers {
  /** A lead shares the beats if it shows a complex at so many of them. */
  private static final double LEAST_SHARE = 0.75;

  private static final int FEWEST_BEATS = 4;

  /** The main deflections of a wide complex can lie this far apart in two leads. */
  private static final double SAME_BEAT_SECONDS = 0.1;

  /** A lead with the beats that it shows by itself. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Heart(Lead lead, int[] rPeaks) {
    /** The beats of one are among the other's, which may show more, or too few overlap to tell. */
    boolean agreesWith(Heart other) {
      return isAmong(other) || other.isAmong(this);
    }

    private boolean isAmong(Heart other) {
      double reach = SAME_BEAT_SECONDS * lead.fs();
      int[] seen =
          Arrays.stream(rPeaks).filter(r -> other.lead.covers(r - reach, r + reach)).toArray();
      return seen.length < FEWEST_BEATS
          || Arrays.stream(seen)
                  .filter(
                      r ->
                          Samples.countBefore(other.rPeaks, r + reach)
                              > Samples.countBefore(other.rPeaks, r - reach))
                  .count()
              >= LEAST_SHARE * seen.length;
    }
  }

  private Strangers() {}

  /**
   * The stretch without them; empty if there are none. Those leads stay that agree with the
   * caller's peaks, or else with most others. The first lead settles a tie, alike in every chunk.
   */
  static Optional<Stretch> removeFrom(FoundBeats found, List<MarkedBeat> beats, boolean detected) {
    List<Lead> leads = found.stretch().leads();
    if (leads.size() == 1
        || IntStream.range(0, leads.size())
            .allMatch(lead -> shares(beats, lead, leads.get(lead)))) {
      return Optional.empty();
    }
    List<Heart> hearts =
        leads.stream()
            .map(Strangers::heartOf)
            .filter(heart -> heart.rPeaks().length > 0)
            .collect(Lists.unmodifiable());
    if (hearts.size() < 2) {
      return Optional.empty();
    }
    Comparator<Heart> byPeaks =
        Comparator.comparing(
            heart -> detected || new Heart(heart.lead(), found.rPeaks()).isAmong(heart));
    Heart chosen =
        Collections.max(
            hearts,
            byPeaks.thenComparingLong(heart -> hearts.stream().filter(heart::agreesWith).count()));
    Set<Lead> strangers =
        hearts.stream()
            .filter(heart -> !chosen.agreesWith(heart))
            .map(Heart::lead)
            .collect(Collectors.toSet());
    BitSet always = new BitSet();
    always.set(0, (int) (found.stretch().length() / found.stretch().fs()) + 1);
    return strangers.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Stretch(
                leads.stream()
                    .map(lead -> strangers.contains(lead) ? lead.without(always) : lead)
                    .collect(Lists.unmodifiable())));
  }

  private static boolean shares(List<MarkedBeat> beats, int index, Lead lead) {
    int recorded = 0;
    int shown = 0;
    for (MarkedBeat beat : beats) {
      recorded += lead.covers(beat.marks().rPeak(), beat.marks().rPeak()) ? 1 : 0;
      shown += beat.hasComplexIn(index) ? 1 : 0;
    }
    return shown >= LEAST_SHARE * recorded;
  }

  /** It has no beats unless most of its peaks are complexes that recur. */
  private static Heart heartOf(Lead lead) {
    FoundBeats own = BeatFinder.find(new Stretch(List.of(lead)));
    int[] complexes =
        NeuralDelineation.QT_ALONE
            .mark(Delineation.Task.whole(own.stretch(), own.rPeaks()))
            .stream()
            .filter(beat -> beat.hasComplex() && beat.likeness() >= BeatEstimate.RECURRING_LIKENESS)
            .mapToInt(beat -> (int) beat.marks().rPeak())
            .toArray();
    boolean isEcg = complexes.length >= Math.max(FEWEST_BEATS, LEAST_SHARE * own.rPeaks().length);
    return new Heart(lead, isEcg ? complexes : new int[0]);
  }
}
