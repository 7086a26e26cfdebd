package io.github.ecgqt.cli.internal.text;

import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.wfdb.internal.CsvCells;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Numbers and text for people to read, whatever the locale. */
public final class Words {
  private Words() {}

  /** A dash stands for NaN. */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
        : "-";
  }

  public static String significant(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros().toPlainString()
        : "-";
  }

  public static String ms(double value) {
    return Double.isFinite(value) ? fixed(value, 0) + " ms" : "-";
  }

  public static String duration(double seconds) {
    return seconds < 120
        ? CsvCells.number(seconds, 1) + " s"
        : seconds < 7200
            ? CsvCells.number(seconds / 60, 1) + " min"
            : CsvCells.number(seconds / 3600, 1) + " h";
  }

  public static String clock(double seconds) {
    long whole = (long) seconds;
    return String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }

  public static String dateTime(LocalDateTime time) {
    return time.withNano(0).toString().replace('T', ' ');
  }

  /** A constant as tables and JSON spell it. */
  public static String key(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  public static String name(QtCorrection correction) {
    return correction.name().charAt(0) + key(correction).substring(1);
  }

  /** Text from a file must not break a line or steer the terminal. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  /** Such as {@code lines 2-4, 9}. */
  public static String lines(Collection<Integer> numbers) {
    List<Integer> sorted = numbers.stream().distinct().sorted().toList();
    List<String> runs = new ArrayList<>();
    for (int first = 0, last = 0; first < sorted.size(); first = ++last) {
      while (last + 1 < sorted.size() && sorted.get(last + 1) == sorted.get(last) + 1) {
        last++;
      }
      runs.add(sorted.get(first) + (last > first ? "-" + sorted.get(last) : ""));
    }
    return (sorted.size() == 1 ? "line " : "lines ") + String.join(", ", runs);
  }

  /** A constant's name as a few words. */
  public static String label(Enum<?> constant) {
    return key(constant)
        .replace('_', ' ')
        .replace("qrs", "QRS")
        .replace(" p ", " P ")
        .replace(" t ", " T ")
        .replace("u wave", "U wave");
  }
}
