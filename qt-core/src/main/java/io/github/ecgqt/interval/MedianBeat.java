package io.github.ecgqt.interval;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.TPolarity;
import io.github.ecgqt.delineate.Wave;
import io.github.ecgqt.interval.internal.MeasuredBeat;
import io.github.ecgqt.wavelet.internal.Lists;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sample-by-sample median of a lead's most typical beats, with the medians of their marks.
 *
 * <p>It takes the 41 counted beats nearest to the summary's QT and RR. Each is levelled on its PQ
 * segment, and is not filtered.
 */
public final class MedianBeat {

  private static final int MOST_BEATS = 41;
  private static final double BEFORE_SECONDS = 0.3;
  private static final double AFTER_T_END_SECONDS = 0.25;
  private static final double PQ_SECONDS = 0.02;
  private final double[] samples;
  private final BeatMarks marks;

  private MedianBeat(double[] samples, BeatMarks marks) {
    this.samples = samples;
    this.marks = marks;
  }

  /**
   * {@return the median beat, unless QT is not measurable}
   *
   * @param summary the recording's summary
   * @param lead the lead's index
   * @param source the leads that were analysed
   */
  public static Optional<MedianBeat> of(QtSummary summary, int lead, LeadSource source) {
    Require.notNull("summary", summary);
    Require.notNull("source", source);
    if (!summary.isMeasurable()) {
      return Optional.empty();
    }
    List<Beat> typical =
        summary.countedBeats().stream()
            .sorted(Comparator.comparingDouble(summary::distance))
            .limit(MOST_BEATS)
            .collect(Lists.unmodifiable());
    double fs = typical.get(0).fs();
    int before = Samples.count(BEFORE_SECONDS, fs);
    int length =
        before
            + (int)
                (summary.median(beat -> beat.marks().t().end() - beat.marks().rPeak())
                    + AFTER_T_END_SECONDS * fs);
    List<double[]> windows =
        typical.stream()
            .map(beat -> levelled(source, lead, beat, before, length))
            .collect(Lists.unmodifiable());
    double[] samples =
        IntStream.range(0, length)
            .mapToDouble(
                i ->
                    Stats.median(
                        Stats.finite(windows.stream().mapToDouble(window -> window[i]).toArray())))
            .toArray();
    double onset =
        before + summary.median(beat -> MeasuredBeat.of(beat).leadOnsetMs(lead)) * fs / 1000;
    double end = onset + summary.qtByLeadMs()[lead] * fs / 1000;
    return Optional.of(
        new MedianBeat(
            samples,
            new BeatMarks(
                Wave.ABSENT,
                new Wave(onset, before, Double.NaN),
                new Wave(Double.NaN, Double.NaN, end),
                TPolarity.UNKNOWN,
                summary.median(beat -> MeasuredBeat.of(beat).leadUncertaintyMs(lead)))));
  }

  private static double[] levelled(LeadSource source, int lead, Beat beat, int before, int length) {
    long start = Math.round(beat.marks().rPeak()) - before;
    int width = Samples.count(PQ_SECONDS, beat.fs());
    long pq = (long) beat.marks().qrs().onset() - width;
    double[] window = source.window(lead, start, length);
    double level = Stats.mean(source.window(lead, pq, width));
    for (int i = 0; i < length; i++) {
      window[i] -= level;
    }
    return window;
  }

  /** {@return a copy of the samples, in the lead's unit, with the PQ segment at 0} */
  public double[] samples() {
    return samples.clone();
  }

  /** {@return the QRS onset, R peak, T end and its uncertainty, as indices into the samples} */
  public BeatMarks marks() {
    return marks;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MedianBeat beat
        && marks.equals(beat.marks)
        && Arrays.equals(samples, beat.samples);
  }

  @Override
  public int hashCode() {
    return marks.hashCode();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "Median beat of %d samples, with QT from %.1f to %.1f",
        samples.length,
        marks.qrs().onset(),
        marks.t().end());
  }
}
