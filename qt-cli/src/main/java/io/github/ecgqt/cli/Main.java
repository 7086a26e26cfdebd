package io.github.ecgqt.cli;

import io.github.ecgqt.cli.internal.command.ConvertCommand;
import io.github.ecgqt.cli.internal.command.DemoCommand;
import io.github.ecgqt.cli.internal.command.EvaluateCommand;
import io.github.ecgqt.cli.internal.command.InfoCommand;
import io.github.ecgqt.cli.internal.command.MeasureCommand;
import io.github.ecgqt.cli.internal.command.StudyCommand;
import io.github.ecgqt.cli.internal.run.CommandFailure;
import io.github.ecgqt.cli.internal.run.Messages;
import io.github.ecgqt.wfdb.internal.PendingFile;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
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
                  Messages.complain(
                      err,
                      failure.getMessage()
                          + "; see '"
                          + failure.getCommandLine().getCommandSpec().qualifiedName()
                          + " --help'");
                  return CommandFailure.WRONG_USAGE;
                })
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> {
                  Messages.complain(err, Messages.describe(failure));
                  return failure instanceof CommandFailure known
                      ? known.exitCode
                      : CommandFailure.FAILED;
                })
            .execute(args);
    if (out.checkError()) {
      Messages.complain(
          err, "standard output: it could not be written whole; check the disk or the pipe");
      return Math.max(code, CommandFailure.FAILED);
    }
    err.flush();
    return code;
  }
}
