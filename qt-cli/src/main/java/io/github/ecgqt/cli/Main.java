package io.github.ecgqt.cli;

import io.github.ecgqt.cli.internal.command.CompareCommand;
import io.github.ecgqt.cli.internal.command.ConvertCommand;
import io.github.ecgqt.cli.internal.command.DemoCommand;
import io.github.ecgqt.cli.internal.command.EvaluateCommand;
import io.github.ecgqt.cli.internal.command.InfoCommand;
import io.github.ecgqt.cli.internal.command.MeasureCommand;
import io.github.ecgqt.cli.internal.command.MonitorCommand;
import io.github.ecgqt.cli.internal.command.StudyCommand;
import io.github.ecgqt.cli.internal.run.CommandFailure;
import io.github.ecgqt.cli.internal.run.Messages;
import io.github.ecgqt.cli.internal.run.StandardOutput;
import io.github.ecgqt.wfdb.internal.PendingFile;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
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
    scope = CommandLine.ScopeType.INHERIT)
public final class Main {
  private static final List<String> COMMANDS =
      List.of("demo", "measure", "compare", "monitor", "study", "evaluate", "convert", "info");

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
    // No option has these types, and their classes are slow to load.
    System.setProperty("picocli.converters.excludes", "java.(time|sql).*");
    Runtime.getRuntime().addShutdownHook(new Thread(PendingFile::discardAll));

    System.exit(
        run(args, new StandardOutput(), new PrintWriter(System.err, true, StandardCharsets.UTF_8)));
  }

  static int run(String[] args, PrintWriter out, PrintWriter err) {
    int code;
    try {
      code = execute(args, out, err);
    } catch (OutOfMemoryError e) {
      Messages.complain(err, Messages.OUT_OF_MEMORY);
      code = CommandFailure.FAILED;
    }

    // A monitor has no end of its own, so its reader may stop at any time.
    boolean mayStop = args.length > 0 && args[0].equals("monitor");
    if (out.checkError()
        && !(mayStop && out instanceof StandardOutput pipe && pipe.isClosedByReader())) {
      Messages.complain(
          err, "standard output: it could not be written whole; check the disk or the pipe");
      return Math.max(code, CommandFailure.FAILED);
    }
    err.flush();
    return code;
  }

  private static int execute(String[] args, PrintWriter out, PrintWriter err) {
    return parserFor(args)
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
  }

  /**
   * Reading a command's options takes a good part of a short run, so a command that is named stands
   * alone.
   */
  private static CommandLine parserFor(String[] args) {
    CommandLine parser = new CommandLine(new Main());
    for (String name :
        args.length > 0 && COMMANDS.contains(args[0]) ? List.of(args[0]) : COMMANDS) {
      parser.addSubcommand(command(name));
    }
    return parser;
  }

  private static Object command(String name) {
    return switch (name) {
      case "demo" -> new DemoCommand();
      case "measure" -> new MeasureCommand();
      case "compare" -> new CompareCommand();
      case "monitor" -> new MonitorCommand();
      case "study" -> new StudyCommand();
      case "evaluate" -> new EvaluateCommand();
      case "convert" -> new ConvertCommand();
      case "info" -> new InfoCommand();
      default -> throw new IllegalArgumentException(name);
    };
  }
}
