package io.github.ecgqt.cli;

import io.github.ecgqt.cli.internal.result.MarkConversion;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.wfdb.AnnotationFile;
import io.github.ecgqt.wfdb.RecordingException;
import java.nio.file.Path;
import java.util.List;

/** Reads annotation files as the marks of the analysis. */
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
    return MarkConversion.beats(AnnotationFile.read(file), 1);
  }
}
