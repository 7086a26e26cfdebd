package io.github.ecgqt.cli.internal.result;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.Wave;
import io.github.ecgqt.wfdb.AnnotatedBeat;
import io.github.ecgqt.wfdb.Annotation;
import io.github.ecgqt.wfdb.AnnotationFile;
import io.github.ecgqt.wfdb.RecordingException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Converts between the marks of the analysis and those of annotation files. */
public final class MarkConversion {
  private MarkConversion() {}

  /** The beats of a file whose times count in samples. */
  public static List<BeatMarks> read(Path file) throws RecordingException {
    return beats(AnnotationFile.read(file), 1);
  }

  /** The beats of a file, with each time multiplied by a factor. */
  public static List<BeatMarks> beats(AnnotationFile file, double samplesPerTick) {
    return AnnotatedBeat.group(file.annotations()).stream()
        .map(
            beat ->
                BeatMarks.of(
                    Arrays.stream(beat.points()).map(tick -> samplesPerTick * tick).toArray()))
        .toList();
  }

  public static List<Annotation> toAnnotations(BeatMarks beat, int channel) {
    int shape =
        switch (beat.tPolarity()) {
          case POSITIVE, UNKNOWN -> 0;
          case NEGATIVE -> 1;
          case NEGATIVE_POSITIVE -> 4;
          case POSITIVE_NEGATIVE -> 5;
        };
    return toAnnotated(beat).toAnnotations(channel, shape);
  }

  public static AnnotatedBeat toAnnotated(BeatMarks beat) {
    return new AnnotatedBeat(span(beat.p()), span(beat.qrs()), span(beat.t()));
  }

  private static AnnotatedBeat.Span span(Wave wave) {
    return new AnnotatedBeat.Span(wave.onset(), wave.peak(), wave.end());
  }
}
