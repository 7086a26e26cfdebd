package io.github.ecgqt.cli.internal.run;

import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.wfdb.internal.PendingFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.Objects;

/** How faults reach the user. */
public final class Messages {
  public static final String OUT_OF_MEMORY = "out of memory; give Java more with JAVA_OPTS=-Xmx4g";

  private Messages() {}

  public static void complain(PrintWriter err, String message) {
    err.println("ecgqt: " + Words.printable(message));
    err.flush();
  }

  public static String describe(Throwable failure) {
    if (failure instanceof UncheckedIOException wrapper) {
      return describe(Objects.requireNonNull(wrapper.getCause()));
    }
    if (failure instanceof FileSystemException system) {
      return system.getFile() + ": " + PendingFile.explain(system);
    }
    boolean expected =
        failure instanceof IOException
            || failure instanceof CommandFailure
            || failure instanceof IllegalArgumentException;
    return expected
        ? String.valueOf(failure.getMessage())
        : "internal error, please report it: " + failure;
  }
}
