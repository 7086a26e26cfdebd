package io.github.ecgqt.interval;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.interval.internal.Columns;
import io.github.ecgqt.interval.internal.CountingRules;
import io.github.ecgqt.interval.internal.MeasuredBeat;
import io.github.ecgqt.wavelet.internal.Lists;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A reader's corrections, checked against the beats of a recording. Immutable.
 *
 * <p>A beat follows the nearest template of its {@link Beat#family}. The narrowest window of that
 * family around it overrides the template, and its own correction overrides both.
 */
public final class Corrections {

  private static final int NONE = -1;

  private final List<Correction> all;
  private final List<Beat> beats;
  private final LeadSource source;

  /** The index of each correction's beat. */
  private final int[] targets;

  private final double[] rPeaks;

  private Corrections(List<Correction> all, List<Beat> beats, LeadSource source) {
    this.all = all;
    this.beats = beats;
    this.source = source;
    rPeaks = beats.stream().mapToDouble(beat -> beat.marks().rPeak()).toArray();
    targets =
        IntStream.range(0, all.size())
            .map(i -> CountingRules.nearest(rPeaks, all.get(i).rPeak()))
            .toArray();
    Set<List<Object>> seen = new HashSet<>();
    for (int i = 0; i < targets.length; i++) {
      check(i);
      if (!seen.add(List.of(targets[i], all.get(i).scope(), all.get(i).from(), all.get(i).to()))) {
        throw new CorrectionException(
            i, "an earlier correction has the same beat and scope; keep one of them");
      }
    }
  }

  /**
   * {@return the corrections, each with the beat nearest to its R peak}
   *
   * @param corrections in any order
   * @param beats the recording's automatic beats, in order of time
   * @param source its leads
   * @throws CorrectionException if one matches no beat, or its marks are not in order with the
   *     beats
   */
  public static Corrections of(List<Correction> corrections, List<Beat> beats, LeadSource source) {
    return new Corrections(
        List.copyOf(Require.notNull("corrections", corrections)),
        Require.notNull("beats", beats).stream().map(Beat::automatic).collect(Lists.unmodifiable()),
        Require.notNull("source", source));
  }

  private void check(int index) {
    Correction correction = all.get(index);
    int beat = targets[index];
    if (beat < 0
        || Math.abs(beats.get(beat).marks().rPeak() - correction.rPeak())
            > CountingRules.CORRECTION_REACH_SECONDS * source.fs()) {
      throw new CorrectionException(
          index,
          "no beat lies within 150 ms of sample "
              + correction.rPeak()
              + "; check the record, the leads and the rate");
    }
    BeatMarks marks = beats.get(beat).marks();
    if (correction.scope() != Correction.Scope.REJECT
        && !fits(beat, correction.qrsOnset(), correction.tEnd())) {
      throw new CorrectionException(
          index,
          "the marks are out of order; they must lie on either side of the R peak at sample "
              + marks.rPeak()
              + ", between the beats beside it");
    }
    boolean nothingToMove =
        (correction.qrsOnset() >= 0 && Double.isNaN(marks.qrs().onset()))
            || (correction.tEnd() >= 0 && Double.isNaN(marks.t().end()));
    if (CountingRules.leads(correction) && nothingToMove) {
      throw new CorrectionException(
          index,
          "this beat has no automatic mark to move the others from; mark another, or give the scope beat");
    }
  }

  /** An absent mark fits anywhere. */
  private boolean fits(int beat, double onset, double end) {
    double r = beats.get(beat).marks().rPeak();
    double previous = beat > 0 ? beats.get(beat - 1).marks().rPeak() : 0;
    double next =
        beat + 1 < beats.size()
            ? beats.get(beat + 1).marks().rPeak()
            : (double) (source.length() - 1);
    return (Double.isNaN(onset) || (previous <= onset && onset < r))
        && (Double.isNaN(end) || (r < end && end <= next));
  }

  /** {@return the first template that has a T end, for a method that learns from a reader} */
  public Optional<Correction> teacher() {
    return all.stream()
        .filter(
            correction -> correction.scope() == Correction.Scope.TEMPLATE && correction.tEnd() >= 0)
        .findFirst();
  }

  /** {@return the beats as the reader wants them} */
  public List<Beat> apply() {
    return corrected(List.of());
  }

  /**
   * {@return the beats as the reader wants them, where those that follow the {@link #teacher} take
   * their T ends from a method that has learnt from it}
   *
   * @param taught the same beats, as that method marks them
   * @throws IllegalArgumentException if they are not as many
   */
  public List<Beat> apply(List<Beat> taught) {
    Require.within(
        "taught.size()", Require.notNull("taught", taught).size(), beats.size(), beats.size());
    return corrected(taught);
  }

  private List<Beat> corrected(List<Beat> taught) {
    List<Beat> result = new ArrayList<>(beats);
    int[] templateOf = leaders(Correction.Scope.TEMPLATE);
    int[] windowOf = leaders(Correction.Scope.WINDOW);
    int teacher = taught.isEmpty() ? NONE : teacher().map(all::indexOf).orElse(NONE);
    for (int i = 0; i < beats.size(); i++) {
      if (templateOf[i] != NONE || windowOf[i] != NONE) {
        result.set(
            i,
            following(
                i,
                templateOf[i],
                windowOf[i],
                teacher != NONE && templateOf[i] == teacher ? taught.get(i) : null));
      }
    }
    for (Correction.Scope scope :
        List.of(
            Correction.Scope.TEMPLATE,
            Correction.Scope.WINDOW,
            Correction.Scope.BEAT,
            Correction.Scope.REJECT)) {
      for (int index : having(scope)) {
        result.set(
            targets[index], marked(MeasuredBeat.of(result.get(targets[index])), all.get(index)));
      }
    }
    return List.copyOf(result);
  }

  /** The widest first, so that a narrower one overrides it. */
  private int[] having(Correction.Scope scope) {
    return IntStream.range(0, all.size())
        .filter(i -> all.get(i).scope() == scope)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -width(i)))
        .mapToInt(i -> i)
        .toArray();
  }

  private double width(int index) {
    return Math.min(all.get(index).to(), (double) source.length()) - all.get(index).from();
  }

  /**
   * By beat, the correction of a scope that it follows: the narrowest, the nearest, the earlier.
   */
  private int[] leaders(Correction.Scope scope) {
    int[] best = new int[beats.size()];
    Arrays.fill(best, NONE);
    for (int index : having(scope)) {
      Correction leader = all.get(index);
      int family = beats.get(targets[index]).family();
      for (int i = Math.max(0, CountingRules.nearest(rPeaks, leader.from()));
          i < best.length && rPeaks[i] < leader.to();
          i++) {
        if (family != Beat.NO_FAMILY
            && beats.get(i).family() == family
            && rPeaks[i] >= leader.from()
            && (best[i] == NONE
                || width(index) < width(best[i])
                || Math.abs(targets[index] - i + 0.25) < Math.abs(targets[best[i]] - i + 0.25))) {
          best[i] = index;
        }
      }
    }
    return best;
  }

  /** How far a correction moves a mark of its own beat; NaN if it gives none. */
  private double shift(int index, boolean ofEnd) {
    if (index == NONE) {
      return Double.NaN;
    }
    BeatMarks model = beats.get(targets[index]).marks();
    return ofEnd
        ? all.get(index).tEnd() - model.t().end()
        : all.get(index).qrsOnset() - model.qrs().onset();
  }

  /** A mark that the window leaves empty follows the template. */
  private Beat following(int index, int template, int window, @Nullable Beat learnt) {
    MeasuredBeat beat = MeasuredBeat.of(beats.get(index));
    Correction correction = all.get(window == NONE ? template : window);
    Beat taught = Double.isNaN(shift(window, true)) ? learnt : null;
    double onset =
        beat.marks().qrs().onset()
            + orElse(shift(window, false), orElse(shift(template, false), 0));
    double end =
        taught == null
            ? beat.marks().t().end() + orElse(shift(window, true), orElse(shift(template, true), 0))
            : taught.marks().t().end();
    BeatStatus status = taught == null ? beat.status() : taught.status();
    double doubt = beat.marks().tEndUncertaintyMs();

    if (status == beat.status()
        && !Columns.differ(onset, beat.marks().qrs().onset())
        && !Columns.differ(end, beat.marks().t().end())) {
      // The reader has not seen it, so it is not confirmed either.
      return beat;
    }
    return fits(index, onset, end)
        ? beat.corrected(correction, onset, end, doubt, status, false)
        : beat.corrected(
            correction,
            beat.marks().qrs().onset(),
            Double.NaN,
            Double.NaN,
            BeatStatus.NO_T_WAVE,
            false);
  }

  private static Beat marked(MeasuredBeat beat, Correction correction) {
    double onset = beat.marks().qrs().onset();
    double end = beat.marks().t().end();
    double doubt = beat.marks().tEndUncertaintyMs();
    if (correction.scope() == Correction.Scope.REJECT) {
      return beat.corrected(correction, onset, end, doubt, BeatStatus.REJECTED, false);
    }
    onset = orElse(correction.qrsOnset(), onset);
    boolean settled = correction.tEnd() >= 0 && onset >= 0;
    return beat.corrected(
        correction,
        onset,
        orElse(correction.tEnd(), end),
        settled ? Double.NaN : doubt,
        settled ? CountingRules.onceMarked(beat.status()) : beat.status(),
        settled || beat.isMarkedByHand());
  }

  private static double orElse(double value, double otherwise) {
    return Double.isNaN(value) ? otherwise : value;
  }
}
