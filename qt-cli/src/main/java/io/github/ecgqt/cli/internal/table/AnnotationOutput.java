package io.github.ecgqt.cli.internal.table;

import io.github.ecgqt.cli.internal.result.MarkConversion;
import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.run.CommandFailure;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.internal.Columns;
import io.github.ecgqt.wfdb.Annotation;
import io.github.ecgqt.wfdb.AnnotationFile;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.RecordingException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Collects a recording's marks and writes them as a WFDB annotation file. */
public final class AnnotationOutput {
  /** Opens each file that we write, so that a later run may replace it, and no other. */
  private static final String SIGNATURE = "ecgqt";

  /** As the file holds it: a note at time 0, and the length of its text. */
  private static final String SIGNATURE_NOTE = "\0X\5\u00fc" + SIGNATURE;

  private static final int NOTES_BYTES = 128;
  private final Path target;
  private final Recording recording;
  private final PackedMarks marks = new PackedMarks();
  private double fs = Double.NaN;

  public AnnotationOutput(Path target, Recording recording) {
    this.target = target;
    this.recording = recording;
    if (Files.exists(target) && !isOurs(target)) {
      throw CommandFailure.of(
          target,
          "this file was not written by ecgqt and is never replaced; give --annotate another extension");
    }
  }

  private static boolean isOurs(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      // The notes come first, and the rest may be too long to read.
      return new String(in.readNBytes(NOTES_BYTES), StandardCharsets.ISO_8859_1)
          .contains(SIGNATURE_NOTE);
    } catch (IOException unreadable) {
      return false;
    }
  }

  public void add(Result result) {
    if (!Double.isNaN(fs) && fs != result.fs()) {
      throw CommandFailure.of(
          target,
          "one file cannot hold the marks of leads that differ in rate; choose leads with --lead");
    }
    fs = result.fs();
    int channel = result.channel().orElse(0);
    marks.add(
        channel,
        result.analysis().beats().stream()
            .flatMap(
                beat ->
                    MarkConversion.toAnnotations(beat.marks(), channel).stream()
                        .map(mark -> withChanges(mark, beat))));
  }

  private static Annotation withChanges(Annotation mark, Beat beat) {
    return mark.isBeat() && beat.correction().isPresent()
        ? new Annotation(
            mark.sample(),
            mark.code(),
            mark.subtype(),
            mark.channel(),
            mark.number(),
            "reader: " + String.join(" ", Columns.changes(beat)))
        : mark;
  }

  public void write() throws RecordingException {

    AnnotationFile file = new AnnotationFile(List.of(SIGNATURE), List.of());
    (fs == recording.annotationFs() ? file : file.withTimeResolutionHz(fs)).write(target, marks);
  }
}
