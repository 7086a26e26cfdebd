package io.github.ecgqt;

import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatType;
import io.github.ecgqt.interval.Hrv;
import io.github.ecgqt.interval.MedianBeat;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.interval.QtRrFit;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.QtVariability;
import io.github.ecgqt.interval.TrendWindow;
import io.github.ecgqt.interval.internal.Columns;
import io.github.ecgqt.interval.internal.MeasuredBeat;
import io.github.ecgqt.interval.internal.RangeSource;
import io.github.ecgqt.interval.internal.StatusRules;
import io.github.ecgqt.wavelet.internal.Lists;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The beats of a recording and what follows from them. It is immutable and thread-safe.
 *
 * <pre>{@code
 * QtAnalysis analysis = QtAnalyzer.withDefaults().analyze(leads, 500);
 * System.out.println(analysis.summary());
 * String json = new ObjectMapper().writeValueAsString(analysis.toMap()); // with Jackson
 * }</pre>
 *
 * <p>A null argument, or one out of range, throws {@link IllegalArgumentException}.
 */
public final class QtAnalysis {
  private final List<Beat> beats;
  private final double seconds;
  private final QtSummary summary;
  private final @Nullable QtAnalysis uncorrected;

  private QtAnalysis(List<Beat> beats, double seconds) {
    this.beats = beats;
    this.seconds = seconds;

    summary = QtSummary.of(beats, seconds);
    uncorrected =
        summary.notes().contains(QtNote.CORRECTED)
            ? of(beats.stream().map(Beat::automatic).collect(Lists.unmodifiable()), seconds)
            : null;
  }

  /**
   * {@return the analysis of a recording's beats, as a {@link QtStream} gives them, with no rate or
   * QT if they cover little of it}
   *
   * @param beats in order of time
   * @param seconds the recording's length
   */
  public static QtAnalysis of(List<Beat> beats, double seconds) {
    return new QtAnalysis(List.copyOf(Require.notNull("beats", beats)), seconds);
  }

  /** {@return the analysis as it was before a reader's corrections} */
  public QtAnalysis automatic() {
    return uncorrected == null ? this : uncorrected;
  }

  /**
   * {@return the analysis with your own classes of beats} One that you call abnormal never counts,
   * in QT or in the rate's variability, and the beat after a premature one counts only if there are
   * too few others.
   *
   * @param types one for each of {@link #beats}, which is one for each R peak that you gave
   */
  public QtAnalysis withBeatTypes(BeatType... types) {
    Require.within(
        "types.length", Require.notNull("types", types).length, beats.size(), beats.size());
    List<Beat> typed = new ArrayList<>();
    for (int i = 0; i < types.length; i++) {
      BeatType own = Require.notNull("a type", types[i]);
      BeatType before = i > 0 ? types[i - 1] : BeatType.NORMAL;
      typed.add(
          MeasuredBeat.of(beats.get(i))
              .withStatus(status -> StatusRules.withTypes(status, own, before)));
    }
    return of(typed, seconds);
  }

  /** {@return every detected beat in order, whatever its status} */
  public List<Beat> beats() {
    return beats;
  }

  /** {@return the recording's QT and QTc, or why they are not measurable} */
  public QtSummary summary() {
    return summary;
  }

  /**
   * {@return a summary of each window that holds a beat; the windows start at time 0}
   *
   * @param windowSeconds their length, such as 3600 for the hourly QTc
   */
  public List<TrendWindow> trend(double windowSeconds) {
    return TrendWindow.split(beats, windowSeconds);
  }

  /** {@return this subject's own relation of QT to RR, unless the beats are too few or too even} */
  public Optional<QtRrFit> qtRrFit() {
    return QtRrFit.of(beats);
  }

  /** {@return how the heart rate varies} */
  public Hrv hrv() {
    return summary.hrv();
  }

  /** {@return how QT varies from beat to beat} */
  public QtVariability variability() {
    return QtVariability.of(beats);
  }

  /**
   * {@return the median beat of a lead, unless QT is not measurable}
   *
   * @param lead the lead's index
   * @param signal its samples, as they were analysed
   */
  public Optional<MedianBeat> medianBeat(int lead, double[] signal) {
    int length = Require.notNull("signal", signal).length;
    RangeSource.Copier copier = (any, from, to) -> Arrays.copyOfRange(signal, from, to);
    return beats.isEmpty()
        ? Optional.empty()
        : MedianBeat.of(
            summary,
            lead,
            new RangeSource(beats.get(0).leadCount(), length, beats.get(0).fs(), copier));
  }

  /**
   * {@return {@code summary} and {@code beats}, each as its own {@code toMap} gives it, the length,
   * and what made them} The values are numbers, strings and lists or maps of those, and null for
   * what is absent, so any JSON library can write them. The map is a new one.
   */
  public Map<String, @Nullable Object> toMap() {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    map.put("summary", summary.toMap());
    map.put("beats", beats.stream().map(Beat::toMap).collect(Lists.unmodifiable()));
    map.put("duration_s", seconds);
    return Columns.withOrigin(map, beats);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof QtAnalysis analysis
        && beats.equals(analysis.beats)
        && summary.equals(analysis.summary);
  }

  @Override
  public int hashCode() {
    return summary.hashCode();
  }

  @Override
  public String toString() {
    return summary.toString();
  }
}
