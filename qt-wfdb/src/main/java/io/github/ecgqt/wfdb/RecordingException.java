package io.github.ecgqt.wfdb;

import io.github.ecgqt.wfdb.internal.PendingFile;
import java.io.IOException;

/** A file cannot be read or written. The message is one line: file, place, cause and remedy. */
public final class RecordingException extends IOException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 40;

  RecordingException(Object file, String problem) {
    super((file + ": " + problem).replaceAll("[\\p{Cc}\\u2028\\u2029]", " "));
  }

  static RecordingException atLine(Object file, long line, String problem) {
    return new RecordingException(file, "line " + line + ": " + problem);
  }

  static RecordingException atOffset(Object file, long offset, String problem) {
    return new RecordingException(file, "byte " + offset + ": " + problem);
  }

  static RecordingException truncated(Object file, long size, long needed) {
    return atOffset(
        file,
        size,
        "the file ends here, but its header calls for "
            + needed
            + " bytes; it is truncated, so copy it again");
  }

  static RecordingException from(Object file, IOException cause) {
    if (cause instanceof RecordingException ours) {
      return ours;
    }
    RecordingException wrapped = new RecordingException(file, PendingFile.explain(cause));
    wrapped.initCause(cause);
    return wrapped;
  }

  static String quote(String text) {
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }
}
