package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.internal.table.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One run of the command, in this process. */
record Run(int exitCode, String out, String err) {
  static Run of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exitCode =
        Main.run(
            Stream.of(args).map(Object::toString).toArray(String[]::new),
            new PrintWriter(out),
            new PrintWriter(err));
    return new Run(exitCode, out.toString(), err.toString());
  }

  static String ok(Object... args) {
    Run run = of(args);
    assertEquals(0, run.exitCode, run.err);
    return run.out;
  }

  void assertFailed(int code, String... parts) {
    assertEquals(code, exitCode, err);
    assertEquals(1, err.lines().count(), err);
    for (String part : parts) {
      assertTrue(err.contains(part), err);
    }
  }

  static List<String> column(Path file, String name) throws IOException {
    Table table = Table.read(file, ReadOptions.withDefaults());
    return IntStream.range(0, table.rowCount())
        .mapToObj(row -> table.text(row, table.columns().indexOf(name)))
        .toList();
  }

  /** The first number after a pattern in some text. */
  static double number(String text, String before) {
    Matcher matcher = Pattern.compile("(?s)" + before + "\\s*(-?[\\d.]+)").matcher(text);
    assertTrue(matcher.find(), before);
    return Double.parseDouble(matcher.group(1));
  }
}
