package io.github.ecgqt.cli.internal.result;

import io.github.ecgqt.QtAnalysis;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.Correction;
import io.github.ecgqt.interval.LeadSource;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.TrendWindow;
import io.github.ecgqt.interval.internal.CountingRules;
import io.github.ecgqt.twave.TWaveAnalyzer;
import io.github.ecgqt.twave.TWaveShape;
import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.Measurements;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.RecordingException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One result: some channels of an open recording, and their analysis.
 *
 * @param lines the corrections of these channels, also those of other parts
 * @param acceptedBy the readers who accepted it as it is; a name may be empty
 */
public record Result(
    Recording recording,
    String path,
    List<Integer> channels,
    Part part,
    RecordingAnalyzer by,
    List<Correction> lines,
    List<String> acceptedBy,
    QtAnalysis analysis) {

  private static final double[] USUAL_WINDOWS_SECONDS = {10, 30, 60, 120, 300, 600, 1800, 3600};
  private static final int MOST_USUAL_WINDOWS = 100;

  /** Those that reach into the part. */
  public List<Correction> corrections() {
    return lines.stream().filter(line -> CountingRules.reaches(line, from(), to(), fs())).toList();
  }

  /** The part's first sample. */
  public long from() {
    return Math.round(part.fromSeconds() * fs());
  }

  /** The sample after its last. */
  public long to() {
    return Math.round(part.toSeconds() * fs());
  }

  public Channel lead(int index) {
    return recording.channels().get(channels.get(index));
  }

  public List<String> leadNames() {
    return IntStream.range(0, channels.size()).mapToObj(lead -> lead(lead).name()).toList();
  }

  /** The channel, unless several are combined. */
  public Optional<Integer> channel() {
    return channels.size() == 1 ? Optional.of(channels.get(0)) : Optional.empty();
  }

  /** The QT that the cart itself measured, or NaN. */
  public double deviceQtMs() {
    return recording.deviceMeasurements().map(Measurements::qtMs).orElse(Double.NaN);
  }

  public double fs() {
    return lead(0).fs();
  }

  public double seconds() {
    return part.seconds();
  }

  public QtSummary summary() {
    return analysis.summary();
  }

  /** The trend in windows of a given length, or of one that suits the recording. */
  public List<TrendWindow> trend(@Nullable Double windowSeconds) {
    return analysis.trend(
        windowSeconds != null
            ? windowSeconds
            : Arrays.stream(USUAL_WINDOWS_SECONDS)
                .filter(window -> seconds() <= MOST_USUAL_WINDOWS * window)
                .findFirst()
                .orElse(3600));
  }

  /** Empty unless the shape is wanted. Its amplitudes are in mV, if the leads have a unit. */
  public Optional<TWaveAnalyzer> shapes() {
    return by.shapeMatrix()
        .map(
            matrix ->
                TWaveAnalyzer.of(
                        new InMillivolts(new ChannelSource(recording, channels)), leadNames())
                    .withMatrix(matrix));
  }

  public Optional<TWaveShape> shapeOf(QtSummary summary) {
    return shapes().flatMap(shapes -> shapes.shapeOf(summary));
  }

  /** The one that the report opens on, and the JSON names. */
  public Optional<Beat> representativeBeat() {
    return analysis.automatic().summary().representativeBeat();
  }

  /**
   * The leads in the order in which to show them: those with a T end, and of these II and V5,
   * first.
   */
  public List<Integer> leadsToShow() {
    double[] qts = summary().qtByLeadMs();
    return IntStream.range(0, channels.size())
        .boxed()
        .sorted(
            Comparator.<Integer, Boolean>comparing(
                    lead -> lead < qts.length && Double.isNaN(qts[lead]))
                .thenComparing(lead -> !lead(lead).name().matches("(?i)(ml)?ii|v5")))
        .toList();
  }

  public String fingerprint() {
    try {
      return recording.fingerprint();
    } catch (RecordingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public LeadSource source() {
    return new ChannelSource(recording, channels);
  }
}
