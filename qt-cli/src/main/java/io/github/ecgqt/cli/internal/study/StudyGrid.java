package io.github.ecgqt.cli.internal.study;

import io.github.ecgqt.cli.internal.run.CommandFailure;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A study's table with one row per ECG. CDISC's long form, with one row per value, is turned into
 * that: each code becomes a column, and the nth value of each code at a time makes the nth
 * replicate.
 */
public final class StudyGrid {
  /** A cell of the file. */
  private record Place(int row, int column) {}

  final Path file;
  private final Table table;
  private final List<String> columns;

  /** For each ECG, a row of the file, and where the values of the codes are. */
  private final List<Integer> firstRows = new ArrayList<>();

  private final List<Map<Integer, Place>> coded = new ArrayList<>();
  private final List<Integer> derivedLines = new ArrayList<>();

  StudyGrid(Table table, Path file) {
    this.table = table;
    this.file = file;
    columns = new ArrayList<>(table.columns());
    IntStream.range(0, table.rowCount()).forEach(firstRows::add);
    firstRows.forEach(row -> coded.add(Map.of()));
  }

  /** The first of some names that is a column's, in any letter case, or -1. */
  int indexOf(String... names) {
    return Stream.of(names)
        .flatMapToInt(
            name ->
                IntStream.range(0, columns.size())
                    .filter(i -> columns.get(i).equalsIgnoreCase(name)))
        .findFirst()
        .orElse(-1);
  }

  /**
   * Does nothing to a table that has no column of codes and one of values. The keys say which rows
   * are of one time.
   */
  void widen(int... keys) {
    int code = indexOf("PARAMCD", "EGTESTCD");
    int value = indexOf("AVAL", "EGSTRESN");
    if (code < 0 || value < 0) {
      return;
    }
    int derivation = indexOf("DTYPE");
    firstRows.clear();
    coded.clear();
    Map<List<String>, List<Integer>> replicates = new HashMap<>();
    Set<List<String>> measured = new HashSet<>();
    IntFunction<List<String>> timeOf =
        row ->
            IntStream.of(keys)
                .filter(key -> key >= 0)
                .mapToObj(key -> table.text(row, key))
                .toList();
    IntPredicate isDerived = row -> derivation >= 0 && !table.text(row, derivation).isEmpty();
    IntStream.range(0, table.rowCount())
        .filter(isDerived.negate())
        .forEach(row -> measured.add(with(timeOf.apply(row), table.text(row, code))));
    for (int row = 0; row < table.rowCount(); row++) {
      if (isDerived.test(row)
          && measured.contains(with(timeOf.apply(row), table.text(row, code)))) {
        derivedLines.add(table.line(row));
      } else {
        place(
            columnOf(table.text(row, code)),
            new Place(row, value),
            replicates.computeIfAbsent(timeOf.apply(row), key -> new ArrayList<>()));
      }
    }
  }

  private static List<String> with(List<String> keys, String more) {
    return Stream.concat(keys.stream(), Stream.of(more)).toList();
  }

  private int columnOf(String code) {
    if (columns.lastIndexOf(code) < table.columns().size()) {
      columns.add(code);
    }
    return columns.lastIndexOf(code);
  }

  private void place(int column, Place place, List<Integer> replicates) {
    if (replicates.stream().allMatch(ecg -> coded.get(ecg).containsKey(column))) {
      replicates.add(coded.size());
      firstRows.add(place.row());
      coded.add(new HashMap<>());
    }
    replicates.stream()
        .map(coded::get)
        .filter(values -> !values.containsKey(column))
        .findFirst()
        .orElseThrow()
        .put(column, place);
  }

  /** The lines that only repeat the mean of others, and are not used. */
  List<Integer> derivedLines() {
    return derivedLines;
  }

  List<String> columns() {
    return columns;
  }

  public int rowCount() {
    return firstRows.size();
  }

  int line(int row) {
    return table.line(firstRows.get(row));
  }

  private Optional<Place> placeOf(int row, int column) {
    return column >= 0 && column < table.columns().size()
        ? Optional.of(new Place(firstRows.get(row), column))
        : Optional.ofNullable(coded.get(row).get(column));
  }

  /** Empty for the column -1. */
  String text(int row, int column) {
    return placeOf(row, column).map(place -> table.text(place.row(), place.column())).orElse("");
  }

  List<String> column(int column) {
    return IntStream.range(0, rowCount()).mapToObj(row -> text(row, column)).toList();
  }

  /** For each row, its cells in some columns. */
  List<List<String>> keys(int... keys) {
    return IntStream.range(0, rowCount())
        .mapToObj(row -> IntStream.of(keys).mapToObj(key -> text(row, key)).toList())
        .toList();
  }

  /** NaN for the column -1. */
  double number(int row, int column) throws RecordingException {
    Optional<Place> place = placeOf(row, column);
    return place.isEmpty() ? Double.NaN : table.number(place.get().row(), place.get().column());
  }

  /**
   * Whether a cell holds neither a number nor a sign for none. A number whose decimal mark is
   * unclear is no word.
   */
  boolean holdsWords(int row, int column) {
    try {
      number(row, column);
      return false;
    } catch (RecordingException e) {
      return !text(row, column).matches("[-+]?[\\d.,]+");
    }
  }

  CommandFailure failure(int row, int column, String problem) {
    int line = placeOf(row, column).map(place -> table.line(place.row())).orElse(line(row));
    return CommandFailure.of(
        file,
        "line "
            + line
            + ": "
            + columns.get(column)
            + " is '"
            + text(row, column)
            + "', but "
            + problem);
  }
}
