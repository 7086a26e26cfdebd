package io.github.ecgqt.pipeline.internal;

import io.github.ecgqt.common.internal.Bits;
import io.github.ecgqt.common.internal.Lead;
import io.github.ecgqt.common.internal.Stretch;
import io.github.ecgqt.delineate.internal.MarkedBeat;
import io.github.ecgqt.qrs.internal.FoundBeats;
import io.github.ecgqt.wavelet.internal.Lists;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds where a lead is another sensor or mere noise, which can pass for an ECG until its waves are
 * marked.
 */
final class Impostors {
  /**
   * A lead holds an ECG where it has a complex at a quarter of its recorded beats within this many.
   */
  private static final int REACH_BEATS = 15;

  private Impostors() {}

  /**
   * The stretch without them; empty unless, beside an ECG, one has had a say in the beats or the
   * marks.
   */
  static Optional<Stretch> removeFrom(FoundBeats found, List<MarkedBeat> beats) {
    List<Lead> leads = found.stretch().leads();
    if (leads.size() == 1) {
      return Optional.empty();
    }
    List<BitSet> holdsEcg =
        IntStream.range(0, leads.size())
            .mapToObj(lead -> holdsEcg(beats, lead, leads.get(lead)))
            .collect(Lists.unmodifiable());
    BitSet anyEcg = new BitSet();
    holdsEcg.forEach(anyEcg::or);
    List<BitSet> seconds = new ArrayList<>();
    boolean hadASay = false;
    for (int lead = 0; lead < leads.size(); lead++) {
      BitSet impostor = (BitSet) anyEcg.clone();
      impostor.andNot(holdsEcg.get(lead));
      seconds.add(new BitSet());
      for (int beat : Bits.indices(impostor).toArray()) {
        hadASay |=
            found.isSource(lead, beats.get(beat).marks().rPeak())
                || beats.get(beat).hasComplexIn(lead);
        seconds
            .get(lead)
            .set(
                secondOf(beat - 1, beats, found.stretch()),
                secondOf(beat + 1, beats, found.stretch()) + 1);
      }
    }
    return hadASay
        ? Optional.of(
            new Stretch(
                IntStream.range(0, leads.size())
                    .mapToObj(lead -> leads.get(lead).without(seconds.get(lead)))
                    .collect(Lists.unmodifiable())))
        : Optional.empty();
  }

  /** The outermost beats stand for all that lies beyond them. */
  private static int secondOf(int beat, List<MarkedBeat> beats, Stretch stretch) {
    double sample =
        beat < 0 ? 0 : beat < beats.size() ? beats.get(beat).marks().rPeak() : stretch.length();
    return (int) (sample / stretch.fs());
  }

  private static BitSet holdsEcg(List<MarkedBeat> beats, int lead, Lead samples) {
    int[] complexes = new int[beats.size() + 1];
    int[] recorded = new int[beats.size() + 1];
    for (int i = 0; i < beats.size(); i++) {
      double r = beats.get(i).marks().rPeak();
      boolean isComplex = beats.get(i).hasComplex() && beats.get(i).hasComplexIn(lead);
      complexes[i + 1] = complexes[i] + (isComplex ? 1 : 0);
      recorded[i + 1] = recorded[i] + (samples.covers(r, r) ? 1 : 0);
    }
    BitSet holds = new BitSet();
    for (int i = 0; i < beats.size(); i++) {
      int from = Math.max(0, i - REACH_BEATS);
      int to = Math.min(beats.size(), i + REACH_BEATS + 1);
      holds.set(
          i, 4 * (complexes[to] - complexes[from]) >= Math.max(1, recorded[to] - recorded[from]));
    }
    return holds;
  }
}
