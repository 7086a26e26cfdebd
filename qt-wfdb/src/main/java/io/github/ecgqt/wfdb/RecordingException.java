package io.github.ecgqt.wfdb;

import java.io.IOException;

/** A file cannot be read or written. The message is one line: file, place, cause and remedy. */
public final class RecordingException extends IOException {
  private static final long serialVersionUID = 1;

  /**
   * Makes the message, in which no control character is left.
   *
   * @param file the file, or its name
   * @param problem the cause and the remedy
   */
  public RecordingException(Object file, String problem) {
    super((file + ": " + problem).replaceAll("[\\p{Cc}\\u2028\\u2029]", " "));
  }
}
