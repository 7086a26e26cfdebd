package io.github.ecgqt.cli;

import io.github.ecgqt.wfdb.internal.PendingFile;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.util.Locale;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. Exit codes: 0 if every input was read, 1 if one was not, 2 for wrong usage. */
@Command(
    name = "ecgqt",
    description = "Measures the QT interval in an ECG. Not a medical device.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {
      DemoCommand.class,
      MeasureCommand.class,
      StudyCommand.class,
      EvaluateCommand.class,
      ConvertCommand.class,
      InfoCommand.class
    })
public final class Main {
  static final int FAILED = 1;
  static final int WRONG_USAGE = 2;

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "ecgqt "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }

  private Main() {}

  /**
   * Runs the command and exits.
   *
   * @param args the command line
   */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    Runtime.getRuntime().addShutdownHook(new Thread(PendingFile::discardAll));
    // System.out would hide a failed write.
    System.exit(
        run(
            args,
            new PrintWriter(
                new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8)));
  }

  static int run(String[] args, PrintWriter out, PrintWriter err) {
    int code =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler(
                (failure, given) -> {
                  complain(
                      err,
                      failure.getMessage()
                          + "; see '"
                          + failure.getCommandLine().getCommandSpec().qualifiedName()
                          + " --help'");
                  return WRONG_USAGE;
                })
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> {
                  complain(err, describe(failure));
                  return failure instanceof CommandFailure known ? known.exitCode : FAILED;
                })
            .execute(args);
    if (out.checkError()) {
      complain(err, "standard output: it could not be written whole; check the disk or the pipe");
      return Math.max(code, FAILED);
    }
    err.flush();
    return code;
  }

  static void complain(PrintWriter err, String message) {
    err.println("ecgqt: " + Words.printable(message));
    err.flush();
  }

  static String describe(Throwable failure) {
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
