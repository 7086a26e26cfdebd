package io.github.ecgqt.cli;

import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.TPolarity;
import io.github.ecgqt.delineate.Wave;
import io.github.ecgqt.wfdb.AnnotatedBeat;
import io.github.ecgqt.wfdb.Annotation;
import io.github.ecgqt.wfdb.AnnotationFile;
import io.github.ecgqt.wfdb.RecordingException;
import java.nio.file.Path;
import java.util.List;

/** Converts between the marks of the analysis and those of annotation files. */
public final class WfdbMarks {
  private WfdbMarks() {}

  /**
   * Reads the beats of an annotation file whose times count in samples.
   *
   * @param file the file
   * @return its beats, as the analysis would give them
   * @throws RecordingException if it is missing or damaged
   */
  public static List<BeatMarks> read(Path file) throws RecordingException {
    return beats(AnnotationFile.read(file), 1);
  }

  /** The beats of a file, with each time multiplied by a factor. */
  static List<BeatMarks> beats(AnnotationFile file, double samplesPerTick) {
    return AnnotatedBeat.group(file.annotations()).stream()
        .map(beat -> toMarks(beat, samplesPerTick))
        .toList();
  }

  private static BeatMarks toMarks(AnnotatedBeat beat, double scale) {
    return new BeatMarks(
        wave(beat.p(), scale),
        wave(beat.qrs(), scale),
        wave(beat.t(), scale),
        TPolarity.UNKNOWN,
        Double.NaN);
  }

  static List<Annotation> toAnnotations(BeatMarks beat, int channel) {
    int shape =
        switch (beat.tPolarity()) {
          case POSITIVE, UNKNOWN -> 0;
          case NEGATIVE -> 1;
          case NEGATIVE_POSITIVE -> 4;
          case POSITIVE_NEGATIVE -> 5;
        };
    return toAnnotated(beat).toAnnotations(channel, shape);
  }

  static AnnotatedBeat toAnnotated(BeatMarks beat) {
    return new AnnotatedBeat(span(beat.p()), span(beat.qrs()), span(beat.t()));
  }

  private static Wave wave(AnnotatedBeat.Span span, double scale) {
    return new Wave(scale * span.onset(), scale * span.peak(), scale * span.end());
  }

  private static AnnotatedBeat.Span span(Wave wave) {
    return new AnnotatedBeat.Span(wave.onset(), wave.peak(), wave.end());
  }
}
