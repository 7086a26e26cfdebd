package io.github.ecgqt.wfdb.internal;

import io.github.ecgqt.wfdb.RecordingException;
import java.io.IOException;

/** Words the messages of {@link RecordingException}. */
public final class Problems {
  private static final int LONGEST_QUOTE = 40;

  private Problems() {}

  public static RecordingException atLine(Object file, long line, String problem) {
    return new RecordingException(file, "line " + line + ": " + problem);
  }

  public static RecordingException atOffset(Object file, long offset, String problem) {
    return new RecordingException(file, "byte " + offset + ": " + problem);
  }

  public static RecordingException truncated(Object file, long size, long needed) {
    return atOffset(
        file,
        size,
        "the file ends here, but its header calls for "
            + needed
            + " bytes; it is truncated, so copy it again");
  }

  public static RecordingException from(Object file, IOException cause) {
    if (cause instanceof RecordingException ours) {
      return ours;
    }
    RecordingException wrapped = new RecordingException(file, PendingFile.explain(cause));
    wrapped.initCause(cause);
    return wrapped;
  }

  public static String quote(String text) {
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  /** Says what is wrong without quoting the file, which may name a patient. */
  public static RecordingException damaged(Object file, String problem) {
    return new RecordingException(file, problem + "; the file is damaged, so export it again");
  }

  public static RecordingException pastLimit(Object file, long limit, String what) {
    return new RecordingException(
        file,
        "it has more than the limit of "
            + limit
            + " "
            + what
            + "; export a shorter recording, or export it as WFDB or EDF");
  }

  public static RecordingException decimalOrThousands(Object file, long line, String cell) {
    return atLine(
        file,
        line,
        quote(cell)
            + " may be a decimal or a number of thousands; give the decimal mark with --decimal (ReadOptions.withDecimalMark)");
  }
}
