package io.github.ecgqt.wfdb.internal.format.text;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Tells a line about the patient from the columns' names, where either may stand right above the
 * samples.
 */
final class PersonalLines {
  private static final String WORD =
      "e[ck]g|leads?|ch|chan|channel|signal|sig|data|values?|val|raw|filtered|amplitude|volt(?:age|s)?|samples?|adc|time|timestamp|zeit|elapsed|index|ableitung|kanal|(?:ml|d)?i{1,3}|av[rlf]|v|[muµμn][vs]|sec|[stxyz]";
  private static final Pattern COLUMN =
      Pattern.compile("(?i)\\P{L}*+(?:(?:" + WORD + ")(?:\\P{L}++|$)){1,6}");
  private static final Pattern COLUMN_WORD =
      Pattern.compile("(?i)(?<!\\p{L})(?:" + WORD + ")(?!\\p{L})");
  private static final Pattern KEY =
      Pattern.compile(
          "(?iu)(?<!\\p{L})(?:\\p{L}{0,8}names?|patient\\p{L}*|pacient\\p{L}*|paziente|subject|proband|participant|nom|pr.nom|nombre|nome|naam|apellidos?|id|mrn|dob|born|\\p{L}{0,8}birth\\p{L}*|geb\\p{L}*|naissance|nacimiento|age|alter|sex|gender|geschlecht|height|weight|address)(?!\\p{L})|名前|氏名|姓名|生年月日|出生");
  private static final Pattern DATE =
      Pattern.compile(
          "\\d{4}[-./]\\d\\d?[-./]\\d|\\d[-./ ]{1,2}(?:\\d\\d?[-./]|\\p{L}{3,9}[-./ ]{1,2})\\d\\d|\\p{L}{3} \\d\\d?,? \\d{4}");
  private static final Pattern FULL_NAME =
      Pattern.compile("\\p{Lu}[\\p{L}'-]{1,30}(?:[ ,^]{1,2}\\p{Lu}[\\p{L}'.-]{1,30}){1,4}");
  private static final int LONGEST_CELL = 200;

  private PersonalLines() {}

  static boolean namesColumn(String cell) {
    return cell.length() <= LONGEST_CELL && COLUMN.matcher(cell).matches();
  }

  static boolean namesPeople(String heading) {
    return KEY.matcher(heading).find() && !COLUMN_WORD.matcher(heading).find();
  }

  /**
   * Whether the cells may be about a person, and do not name columns.
   *
   * @param overTimes whether the first column below them rises, as times do
   */
  static boolean mayBePersonal(List<String> line, boolean overTimes) {
    List<String> cells =
        line.stream()
            .filter(cell -> !cell.isEmpty())
            .map(cell -> cell.substring(0, Math.min(LONGEST_CELL, cell.length())))
            .toList();
    if (cells.isEmpty() || cells.stream().anyMatch(cell -> DATE.matcher(cell).find())) {
      return !cells.isEmpty();
    }
    boolean overOtherThanTimes =
        overTimes
            && cells.size() == 2
            && !TextTable.TIME_NAME.matcher(line.get(0)).matches()
            && !TextTable.INDEX_NAME.matcher(line.get(0)).matches()
            && cells.stream().noneMatch(cell -> COLUMN_WORD.matcher(cell).find());
    return cells.stream().noneMatch(COLUMN.asMatchPredicate())
        && (overOtherThanTimes
            || KEY.matcher(cells.get(0)).find()
            || (cells.size() == 1
                && FULL_NAME.matcher(cells.get(0)).matches()
                && !COLUMN_WORD.matcher(cells.get(0)).find()));
  }
}
