package io.github.ecgqt.cli;

import io.github.ecgqt.wfdb.Annotation;
import io.github.ecgqt.wfdb.AnnotationFile;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.RecordingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Collects a recording's marks and writes them as a WFDB annotation file. */
final class AnnotationOutput {
  /** Opens each file that we write, so that a later run may replace it, and no other. */
  private static final String SIGNATURE = "ecgqt";

  private final Path target;
  private final Recording recording;
  private final List<Annotation> marks = new ArrayList<>();
  private double fs = Double.NaN;

  AnnotationOutput(Path target, Recording recording) {
    this.target = target;
    this.recording = recording;
    if (Files.exists(target) && !isOurs(target)) {
      throw CommandFailure.of(
          target,
          "this file was not written by ecgqt and is never replaced; give --annotate another extension");
    }
  }

  private static boolean isOurs(Path file) {
    try {
      return AnnotationFile.read(file).notes().contains(SIGNATURE);
    } catch (RecordingException notAnnotations) {
      return false;
    }
  }

  void add(Measurement result) {
    if (!Double.isNaN(fs) && fs != result.fs()) {
      throw CommandFailure.of(
          target,
          "one file cannot hold the marks of leads that differ in rate; choose leads with --lead");
    }
    fs = result.fs();
    result
        .analysis()
        .beats()
        .forEach(
            beat ->
                marks.addAll(WfdbMarks.toAnnotations(beat.marks(), result.channel().orElse(0))));
  }

  void write() throws RecordingException {
    marks.sort(Comparator.comparingLong(Annotation::sample).thenComparingInt(Annotation::channel));
    AnnotationFile file = new AnnotationFile(List.of(SIGNATURE), marks);
    (fs == recording.annotationFs() ? file : file.withTimeResolutionHz(fs)).write(target);
  }
}
