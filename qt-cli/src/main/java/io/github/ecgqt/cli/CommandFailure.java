package io.github.ecgqt.cli;

/** A failure whose message is ready for the user: the file, the cause and the remedy. */
final class CommandFailure extends RuntimeException {
  private static final long serialVersionUID = 1;
  final int exitCode;

  private CommandFailure(int exitCode, String message) {
    super(message);
    this.exitCode = exitCode;
  }

  static CommandFailure of(Object file, String problem) {
    return new CommandFailure(Main.FAILED, file + ": " + problem);
  }

  static CommandFailure usage(String problem) {
    return new CommandFailure(Main.WRONG_USAGE, problem);
  }
}
