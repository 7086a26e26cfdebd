package io.github.ecgqt.wfdb.internal.format.xlsx;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.cart.Element;
import io.github.ecgqt.wfdb.internal.cart.Xml;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives a cell's text, by the workbook's shared strings and date formats. */
final class CellValues {
  private static final double MS_PER_DAY = 86_400_000;
  private static final double MOST_DAYS = 2_900_000;
  private static final Pattern BUILT_IN_DATE = Pattern.compile("1[4-9]|2[0-2]|4[5-7]");

  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final List<String> shared = new ArrayList<>();
  private final List<Boolean> dateStyles = new ArrayList<>();
  private final LocalDateTime epoch;
  private long sharedChars;

  CellValues(Bytes file, ZipParts zip, Element workbook, Map<String, String> links)
      throws RecordingException {
    epoch =
        workbook.first("workbookPr").attribute("date1904").matches("1|true")
            ? LocalDateTime.of(1904, 1, 1, 0, 0)
            : LocalDateTime.of(1899, 12, 30, 0, 0);
    zip.xml(
        links.getOrDefault("sharedStrings", "xl/sharedStrings.xml"),
        new Xml.Plan() {
          @Override
          public boolean keeps(Element closed) throws RecordingException {
            if (closed.is("si")) {
              shared.add(textOf(closed));
              // Each string takes room of its own.
              sharedChars += 48 + shared.get(shared.size() - 1).length();
            }
            if (sharedChars > Limits.TABLE_BYTES) {
              throw Problems.pastLimit(file, Limits.TABLE_BYTES, "bytes of text");
            }
            return !closed.is("si");
          }
        });
    Element styles =
        zip.xml(
            links.getOrDefault("styles", "xl/styles.xml"),
            new Xml.Plan() {
              @Override
              public boolean keeps(Element closed) {
                return closed.is("numFmts")
                    || closed.is("cellXfs")
                    || closed.parent().is("numFmts")
                    || closed.parent().is("cellXfs");
              }
            });
    Set<String> ownDates =
        styles.all("numFmts/numFmt").stream()
            .filter(
                format ->
                    format
                        .attribute("formatCode")
                        .replaceAll("\"[^\"]*+\"|[\\\\_*].|\\[[^\\]]{3,}+\\]", "")
                        .matches("(?is).*(?:[hdy]|ss).*"))
            .map(format -> format.attribute("numFmtId"))
            .collect(Collectors.toSet());
    for (Element style : styles.all("cellXfs/xf")) {
      dateStyles.add(
          ownDates.contains(style.attribute("numFmtId"))
              || BUILT_IN_DATE.matcher(style.attribute("numFmtId")).matches());
    }
  }

  private static String textOf(Element string) {
    String text =
        Stream.concat(string.all("t").stream(), string.all("r/t").stream())
            .map(Element::wholeText)
            .collect(Collectors.joining());
    return ESCAPE
        .matcher(text)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))))
        .strip();
  }

  String of(Element cell) {
    Element value = cell.first("v");
    return switch (cell.attribute("t")) {
      case "s" ->
          value.number() >= 0 && value.number() < shared.size()
              ? shared.get((int) value.number())
              : "";
      case "inlineStr" -> textOf(cell.first("is"));
      case "", "n" ->
          isDate(cell.number("s")) && value.number() >= 0 && value.number() < MOST_DAYS
              ? date(value.number())
              : value.text();
      default -> value.text();
    };
  }

  private boolean isDate(double style) {
    return style >= 0 && style < dateStyles.size() && dateStyles.get((int) style);
  }

  /** Excel counts days, and has a time of day as a fraction of one. */
  private String date(double days) {
    LocalDateTime time = epoch.plus(Duration.ofMillis(Math.round(days * MS_PER_DAY)));
    return (days < 1 ? DateTimeFormatter.ISO_LOCAL_TIME : DateTimeFormatter.ISO_LOCAL_DATE_TIME)
        .format(time);
  }
}
