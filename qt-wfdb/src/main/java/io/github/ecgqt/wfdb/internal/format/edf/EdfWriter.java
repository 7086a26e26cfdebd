package io.github.ecgqt.wfdb.internal.format.edf;

import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.CsvCells;
import io.github.ecgqt.wfdb.internal.PendingFile;
import io.github.ecgqt.wfdb.internal.frames.Extent;
import io.github.ecgqt.wfdb.internal.frames.FrameFile;
import io.github.ecgqt.wfdb.internal.frames.FrameWriter;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Writes plain EDF. An invalid sample becomes -32768, which is below the digital minimum. */
public final class EdfWriter {
  private static final int DIGITAL_MIN = -Short.MAX_VALUE;
  private static final int STEPS = 2 * Short.MAX_VALUE;
  private static final int FIELD = 8;
  private static final long MOST_RECORDS = 99_999_999;
  private static final int MOST_SAMPLES_TRIED = 200_000;
  private final Recording recording;
  private final Path target;
  private final List<String> losses = new ArrayList<>();

  private EdfWriter(Recording recording, Path target) {
    this.recording = recording;
    this.target = target;
  }

  public static List<String> write(Recording recording, Path target) throws IOException {
    EdfWriter writer = new EdfWriter(recording, target);
    writer.writeFile();
    return writer.losses;
  }

  private void writeFile() throws IOException {
    double seconds = recordSeconds();
    int[] widths = FrameWriter.samplesPerFrame(recording.channels(), seconds, 1e-6).orElseThrow();
    List<EdfHeader.Signal> signals = new ArrayList<>();
    for (Extent extent : Extent.of(recording)) {
      signals.add(signal(recording.channels().get(signals.size()), extent, widths[signals.size()]));
    }
    FrameWriter frames =
        new FrameWriter(
            recording,
            widths,
            signals.stream()
                .map(
                    signal ->
                        new FrameFile.Calibration(
                            DIGITAL_MIN - signal.physicalMin() * signal.gain(),
                            signal.gain(),
                            Short.MIN_VALUE))
                .toList());
    if (frames.pads()) {
      losses.add("the last data record is padded with invalid samples");
    }
    try (PendingFile file = new PendingFile(target, recording.files())) {
      file.stream()
          .write(header(signals, frames.frames(), seconds).getBytes(StandardCharsets.US_ASCII));
      frames.write(file.stream(), Short.BYTES);
      file.commit();
    }
  }

  /**
   * A duration that fits its field and gives whole sample counts; if it can, one with no padding.
   */
  private double recordSeconds() throws RecordingException {
    Channel first = recording.channels().get(0);
    int oneSecond = (int) Math.max(1, Math.min(MOST_SAMPLES_TRIED, Math.rint(first.fs())));
    IntStream dividing =
        IntStream.iterate(oneSecond, count -> count > 0, count -> count - 1)
            .filter(count -> first.length() % count == 0 && first.length() / count <= MOST_RECORDS);
    OptionalDouble exact =
        firstFitting(
            IntStream.concat(dividing, IntStream.range(oneSecond, MOST_SAMPLES_TRIED)), 1e-12);
    if (exact.isPresent()) {
      return exact.getAsDouble();
    }
    losses.add("the sampling rate is rounded to six digits");
    return firstFitting(IntStream.range(oneSecond, MOST_SAMPLES_TRIED), 1e-6)
        .orElseThrow(
            () ->
                new RecordingException(
                    target, "the channels' rates share no EDF data record; write .csv instead"));
  }

  private OptionalDouble firstFitting(IntStream counts, double tolerance) {
    return counts
        .mapToDouble(
            count -> fitted(count / recording.channels().get(0).fs(), RoundingMode.HALF_EVEN))
        .filter(seconds -> seconds > 0 && suitsAllChannels(seconds, tolerance))
        .findFirst();
  }

  private boolean suitsAllChannels(double seconds, double tolerance) {
    Optional<int[]> counts = FrameWriter.samplesPerFrame(recording.channels(), seconds, tolerance);
    return counts.isPresent()
        && Arrays.stream(counts.get()).asLongStream().sum() <= EdfHeader.MOST_SAMPLES_PER_RECORD;
  }

  private EdfHeader.Signal signal(Channel channel, Extent extent, int width)
      throws RecordingException {
    double min = Math.floor(extent.min());
    double max = Math.max(min + 1, Math.ceil(extent.max()));
    double steps = (max - min) * extent.exactGain();
    boolean keepsItsSteps = steps <= STEPS && Extent.isWhole(extent.exactGain());
    if (!keepsItsSteps) {
      min = fitted(extent.min(), RoundingMode.FLOOR);
      max = fitted(extent.max(), RoundingMode.CEILING);
      max = max > min ? max : fitted(min + 1, RoundingMode.CEILING);
      steps = STEPS;
      losses.add(channel.name() + " is rounded to EDF's 16 bits");
    }
    if (Double.isNaN(fitted(min, RoundingMode.FLOOR) + fitted(max, RoundingMode.CEILING))) {
      throw new RecordingException(
          target,
          "the values of "
              + channel.name()
              + " are too large for EDF's header; write .hea or .csv instead");
    }
    if (!padded(channel.name(), 16).strip().equals(channel.name())) {
      losses.add("the name " + channel.name() + " is cut to 16 ASCII characters");
    }
    return new EdfHeader.Signal(
        channel.name(),
        channel.unit(),
        min,
        max,
        DIGITAL_MIN,
        DIGITAL_MIN + Math.rint(steps),
        width);
  }

  /** The nearest number that fits a field, or NaN. */
  private static double fitted(double value, RoundingMode direction) {
    for (int decimals = FIELD - 2; decimals >= 0; decimals--) {
      BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, direction);
      if (rounded.toPlainString().length() <= FIELD) {
        return rounded.doubleValue();
      }
    }
    return Double.NaN;
  }

  private String header(List<EdfHeader.Signal> signals, long records, double seconds) {
    Optional<LocalDateTime> start =
        recording.start().filter(time -> time.getYear() >= 1985 && time.getYear() < 2085);
    StringBuilder text =
        new StringBuilder()
            .append(padded("0", FIELD))
            .append(padded("X X X X", 80))
            .append(
                padded(
                    "Startdate "
                        + start
                            .map(time -> String.format(Locale.US, "%1$td-%1$Tb-%1$tY", time))
                            .orElse("X")
                        + " X X X",
                    80))
            .append(
                start
                    .map(
                        time ->
                            String.format(Locale.ROOT, "%1$td.%1$tm.%1$ty%1$tH.%1$tM.%1$tS", time))
                    .orElse("01.01.8500.00.00"))
            .append(number(EdfHeader.BLOCK * (signals.size() + 1)))
            .append(padded("", 44))
            .append(number((double) records))
            .append(number(seconds))
            .append(padded(String.valueOf(signals.size()), 4));
    List<Function<EdfHeader.Signal, String>> fields =
        List.of(
            signal -> padded(signal.label(), 16),
            signal -> padded("", 80),
            signal -> padded(signal.unit(), FIELD),
            signal -> number(signal.physicalMin()),
            signal -> number(signal.physicalMax()),
            signal -> number(signal.digitalMin()),
            signal -> number(signal.digitalMax()),
            signal -> padded("", 80),
            signal -> number(signal.samplesPerRecord()),
            signal -> padded("", 32));
    fields.forEach(field -> signals.stream().map(field).forEach(text::append));
    return text.toString();
  }

  private static String number(double value) {
    return padded(CsvCells.number(value), FIELD);
  }

  private static String padded(String text, int width) {
    return (text.replaceAll("[µμ]", "u").replaceAll("[^ -~]", "?") + " ".repeat(width))
        .substring(0, width);
  }
}
