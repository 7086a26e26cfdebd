package io.github.ecgqt.cli.internal.result;

import io.github.ecgqt.cli.internal.run.CommandFailure;
import io.github.ecgqt.interval.Correction;
import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The lines of the readers' files, by the input that each belongs to. */
public final class CorrectionFiles {
  public static final CorrectionFiles NONE = new CorrectionFiles();
  private static final List<String> NEEDED =
      List.of("record", "r_peak", "qrs_onset", "t_end", "scope");

  /** Where a line is. One with a channel holds only for the result of that channel alone. */
  record Line(Path file, int number, OptionalInt channel) {
    CommandFailure failure(String cause) {
      return CommandFailure.of(file, "line " + number + ": " + cause);
    }
  }

  record Row(Line line, Correction correction) {}

  /** What a line says: a correction, or else that its reader accepts the result as it is. */
  private record Statement(OptionalInt channel, Optional<Correction> correction, String reader) {}

  /** Of identical lines, the first is kept. */
  private final Map<Path, Map<Statement, Line>> byInput = new HashMap<>();

  private final Set<Line> used = ConcurrentHashMap.newKeySet();

  private CorrectionFiles() {}

  /** A folder stands for the CSV files in it that have the columns of corrections. */
  static List<Path> expand(Path argument) {
    if (!Files.isDirectory(argument)) {
      return List.of(argument);
    }
    try (Stream<Path> listing = Files.list(argument)) {
      List<Path> files = new ArrayList<>();
      for (Path file :
          listing
              .filter(path -> String.valueOf(path.getFileName()).matches("(?i)[^.].*\\.csv"))
              .sorted()
              .toList()) {
        if (startsAsCorrections(file)) {
          files.add(file);
        }
      }
      if (files.isEmpty()) {
        throw CommandFailure.of(
            argument,
            "no corrections in this folder; it should hold the CSV files that a report saves");
      }
      return files;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean startsAsCorrections(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      String head =
          new String(in.readNBytes(1024), StandardCharsets.ISO_8859_1)
              .replace("\0", "")
              .toLowerCase(Locale.ROOT);
      return NEEDED.stream().allMatch(head::contains);
    }
  }

  /** Fails at a line that is malformed, or names no input or several. */
  static CorrectionFiles read(List<Path> files, InputFinder inputs) throws RecordingException {
    CorrectionFiles all = new CorrectionFiles();
    for (Path file : files) {
      Table table = Table.read(file, ReadOptions.withDefaults());
      if (!columns(table).containsAll(NEEDED)) {
        throw CommandFailure.of(
            file, "line 1: a column is missing; the header must have " + String.join(",", NEEDED));
      }
      for (int row = 0; row < table.rowCount(); row++) {
        Line line = line(file, table, row);
        Statement statement =
            new Statement(line.channel(), correction(line, table, row), text(table, row, "reader"));
        Path input =
            inputs.find(
                line,
                text(table, row, "record"),
                text(table, row, "path"),
                text(table, row, "fingerprint"));
        all.byInput
            .computeIfAbsent(input, key -> new LinkedHashMap<>())
            .putIfAbsent(statement, line);
      }
    }
    return all;
  }

  private static List<String> columns(Table table) {
    return table.columns().stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
  }

  /** Without the apostrophe that keeps a spreadsheet from running a name. */
  private static String text(Table table, int row, String name) {
    int column = columns(table).indexOf(name);
    return column < 0 ? "" : table.text(row, column).replaceFirst("^'(?=\\s*[-=+@])", "");
  }

  private static double number(Table table, int row, String name) throws RecordingException {
    int column = columns(table).indexOf(name);
    return column < 0 ? Double.NaN : table.number(row, column);
  }

  private static Line line(Path file, Table table, int row) {
    String channel = text(table, row, "channel");
    Line line =
        new Line(
            file,
            table.line(row),
            channel.matches("\\d{1,9}")
                ? OptionalInt.of(Integer.parseInt(channel))
                : OptionalInt.empty());
    if (line.channel().isEmpty() && !channel.isEmpty()) {
      throw line.failure("the channel is '" + channel + "'; give its number, or nothing");
    }
    return line;
  }

  private static Optional<Correction> correction(Line line, Table table, int row)
      throws RecordingException {
    String scope = text(table, row, "scope");
    if (!scope.matches("(?i)beat|template|window|reject|accept")) {
      throw line.failure(
          "the scope is '" + scope + "'; give beat, template, window, reject or accept");
    }
    if (scope.equalsIgnoreCase("accept")) {
      return Optional.empty();
    }
    double from = number(table, row, "from");
    double to = number(table, row, "to");
    boolean isBounded = !Double.isNaN(from) || !Double.isNaN(to);
    if (scope.equalsIgnoreCase("window") != isBounded) {
      throw line.failure(
          isBounded
              ? "from and to belong to the scope window; give that scope, or empty them"
              : "a window needs from or to, in samples; for the whole recording give the scope template");
    }
    try {
      Correction correction =
          Correction.of(
                  Correction.Scope.valueOf(scope.toUpperCase(Locale.ROOT)),
                  number(table, row, "r_peak"),
                  number(table, row, "qrs_onset"),
                  number(table, row, "t_end"))
              .withReader(text(table, row, "reader"));
      return Optional.of(
          isBounded
              ? correction.withWindow(
                  Double.isNaN(from) ? 0 : from, Double.isNaN(to) ? Double.POSITIVE_INFINITY : to)
              : correction);
    } catch (IllegalArgumentException e) {
      throw line.failure("the samples are missing or out of order: " + e.getMessage());
    }
  }

  private Map<Statement, Line> take(Path input, List<Integer> channels) {
    Map<Statement, Line> lines = new LinkedHashMap<>(byInput.getOrDefault(input, Map.of()));
    lines
        .keySet()
        .removeIf(
            said ->
                said.channel().isPresent() && !channels.equals(List.of(said.channel().getAsInt())));
    used.addAll(lines.values());
    return lines;
  }

  List<Row> of(Path input, List<Integer> channels) {
    return take(input, channels).entrySet().stream()
        .flatMap(
            said ->
                said
                    .getKey()
                    .correction()
                    .map(correction -> new Row(said.getValue(), correction))
                    .stream())
        .toList();
  }

  /** The readers who accept a result as it is. */
  List<String> acceptances(Path input, List<Integer> channels) {
    return take(input, channels).keySet().stream()
        .filter(said -> said.correction().isEmpty())
        .map(Statement::reader)
        .toList();
  }

  /** Once all results of an input are made, fails at a line that none of them took. */
  public void requireAllUsed(Path input) {
    for (Line line : byInput.getOrDefault(input, Map.of()).values()) {
      if (!used.contains(line)) {
        throw line.failure(
            "channel "
                + line.channel().orElseThrow()
                + " is not measured alone; give --per-lead or --lead, or empty the channel");
      }
    }
  }
}
