package io.github.ecgqt.wfdb;

import io.github.ecgqt.wfdb.internal.Arguments;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.CsvCells;
import io.github.ecgqt.wfdb.internal.Numbers;
import io.github.ecgqt.wfdb.internal.PendingFile;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.format.wfdb.MitFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * The content of an annotation file in WFDB's MIT format.
 *
 * @param notes the comments at time 0 that open the file: its time resolution, its type
 *     definitions, or what wrote it
 * @param annotations the marks, in the file's order
 */
public record AnnotationFile(List<String> notes, List<Annotation> annotations) {
  private static final String RESOLUTION = "## time resolution: ";

  /**
   * Copies the lists.
   *
   * @param notes the opening comments
   * @param annotations the marks
   */
  public AnnotationFile {
    notes = List.copyOf(notes);
    annotations = List.copyOf(annotations);
  }

  /**
   * Reads a file.
   *
   * @param path the file, such as {@code 100.atr}
   * @return its content
   * @throws RecordingException if it is missing, truncated or damaged
   */
  public static AnnotationFile read(Path path) throws RecordingException {
    Arguments.notNull("path", path);
    Bytes file = Bytes.of(path);
    try {
      return MitFormat.decode(file, AnnotationFile::new);
    } finally {
      file.release();
    }
  }

  /**
   * Reads a file that is held in memory.
   *
   * @param name what errors call it
   * @param content its bytes
   * @return its content
   * @throws RecordingException if it is truncated or damaged
   */
  public static AnnotationFile read(String name, byte[] content) throws RecordingException {
    Arguments.notNull("name", name);
    Arguments.notNull("content", content);
    return MitFormat.decode(Bytes.of(name, content), AnnotationFile::new);
  }

  /** {@return the rate in Hz in which the times count, if the file has one of its own} */
  public OptionalDouble timeResolutionHz() {
    return notes.stream()
        .filter(note -> note.startsWith(RESOLUTION))
        .mapToDouble(note -> Numbers.parse(note.substring(RESOLUTION.length()).trim(), '.'))
        .filter(hz -> hz > 0)
        .findFirst();
  }

  /**
   * {@return a copy that states its time resolution; the times stay as they are}
   *
   * @param hz the rate in which they count
   */
  public AnnotationFile withTimeResolutionHz(double hz) {
    if (!Arguments.isPositive(hz)) {
      throw new IllegalArgumentException("hz is " + hz + ", but must be above 0");
    }
    return new AnnotationFile(
        Stream.concat(
                Stream.of(RESOLUTION + CsvCells.number(hz)),
                notes.stream().filter(note -> !note.startsWith(RESOLUTION)))
            .toList(),
        annotations);
  }

  /**
   * Writes the file, whole or not at all.
   *
   * @param path where; an existing file is replaced
   * @throws RecordingException if it cannot be written
   */
  public void write(Path path) throws RecordingException {
    write(path, Collections.emptyIterator());
  }

  /**
   * Writes the file with further marks at its end, which need not fit in memory together.
   *
   * @param path where; a file that is there is replaced
   * @param more the marks
   * @throws RecordingException if it cannot be written
   */
  public void write(Path path, Iterator<Annotation> more) throws RecordingException {
    try (PendingFile file = new PendingFile(path, List.of())) {
      MitFormat.write(notes(), List.of(annotations().iterator(), more), file.stream());
      file.commit();
    } catch (IOException e) {
      throw Problems.from(path, e);
    }
  }
}
