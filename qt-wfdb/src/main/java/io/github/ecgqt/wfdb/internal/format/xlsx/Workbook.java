package io.github.ecgqt.wfdb.internal.format.xlsx;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.SampleSource;
import io.github.ecgqt.wfdb.internal.cart.Element;
import io.github.ecgqt.wfdb.internal.cart.Xml;
import io.github.ecgqt.wfdb.internal.format.text.TextSource;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Chooses a sheet of an Excel workbook, and gives it as text. No message names a sheet, as that may
 * name a patient.
 */
public final class Workbook {
  private static final int FEWEST_ROWS_OF_SAMPLES = 200;
  private static final int LINES_OF_HEADINGS = 30;
  private static final Pattern NAMES_AN_ECG =
      Pattern.compile(
          "(?i)e[ck]g|(?<!\\p{L})(?:lead|(?:ml)?i{1,3}|av[rlf]|v[1-6]|[mµu]v)(?!\\p{L})");

  private Workbook() {}

  /** By the names of its parts, which stand at its start or in the list at its end. */
  public static boolean recognizes(Input input) throws RecordingException {
    int count = (int) Math.min(1 << 14, input.file().size());
    return input.head(4).equals("PK\3\4")
        && (input.hasExtension("xlsx")
            || new String(
                    input.file().read(input.file().size() - count, count),
                    StandardCharsets.ISO_8859_1)
                .contains("workbook.xml"));
  }

  public static SampleSource open(Input input) throws RecordingException {
    return TextSource.open(asText(input, true));
  }

  /**
   * Returns the same input with one sheet's text for its content: the given one, that of an ECG if
   * one is wanted, or the largest.
   */
  public static Input asText(Input input, boolean wantsEcg) throws RecordingException {
    Bytes file = input.file();
    ZipParts zip = new ZipParts(file);
    String main = zip.linksOf("").getOrDefault("officeDocument", "xl/workbook.xml");
    Element book = zip.xml(main, new Xml.Plan() {});
    Map<String, String> links = zip.linksOf(main);
    CellValues values = new CellValues(file, zip, book, links);
    List<Element> sheets = book.all("sheets/sheet");
    Function<Element, String> partOf = sheet -> links.getOrDefault(sheet.attribute("id"), "");
    List<Element> candidates = new ArrayList<>(candidates(input, sheets));
    candidates.sort(Comparator.comparingLong(sheet -> -zip.packedBytes(partOf.apply(sheet))));
    byte[] best = {};
    int bestMerit = -1;
    int chosen = 0;
    for (Element sheet : candidates) {
      SheetText reader = new SheetText(file, values);
      zip.xml(partOf.apply(sheet), reader);
      byte[] text = reader.text(input.decimalMark());
      int merit = wantsEcg ? merit(sheet.attribute("name"), text) : Integer.MAX_VALUE;
      if (merit > bestMerit) {
        best = text;
        bestMerit = merit;
        chosen = sheets.indexOf(sheet) + 1;
      }
      if (merit > 2) {
        break;
      }
    }
    if (candidates.size() > 1) {
      input.warn(
          "of its "
              + sheets.size()
              + " sheets only number "
              + chosen
              + " is read; choose another with --sheet (ReadOptions.withSheet)");
    }
    return new Input(
        input.name(),
        Bytes.of(file.toString(), best),
        input.storage(),
        input.options().withCharset(StandardCharsets.UTF_8).withDecimalMark('.'));
  }

  private static List<Element> candidates(Input input, List<Element> sheets)
      throws RecordingException {
    Optional<String> given = input.options().sheet();
    List<Element> found =
        sheets.stream()
            .filter(
                sheet ->
                    given
                        .map(name -> sheet.attribute("name").equalsIgnoreCase(name.strip()))
                        .orElse(sheet.attribute("state").matches("|visible")))
            .toList();
    int number = given.filter(name -> name.matches("\\d{1,4}")).map(Integer::parseInt).orElse(0);
    if (found.isEmpty() && (number < 1 || number > sheets.size())) {
      throw given.isEmpty()
          ? Problems.damaged(input.file(), "the workbook has no sheet")
          : new RecordingException(
              input.file(),
              "it has no such sheet; give --sheet a sheet's name, or a number from 1 to "
                  + sheets.size());
    }
    return found.isEmpty() ? List.of(sheets.get(number - 1)) : found;
  }

  /** 2 for many rows, and 1 more if its name or headings speak of an ECG. */
  private static int merit(String name, byte[] text) {
    List<String> lines =
        new String(text, StandardCharsets.UTF_8).lines().limit(FEWEST_ROWS_OF_SAMPLES).toList();
    boolean named =
        Stream.concat(Stream.of(name), lines.stream().limit(LINES_OF_HEADINGS))
            .anyMatch(NAMES_AN_ECG.asPredicate());
    return (lines.size() == FEWEST_ROWS_OF_SAMPLES ? 2 : 0) + (named ? 1 : 0);
  }
}
