package io.github.ecgqt.wfdb.internal.format.text;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Cells;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.Numbers;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.Units;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the lines above a table say about it, as in a watch's export. */
final class TextMetadata {
  private static final String RATE_NAME =
      "sampl\\w*[ _-]?(?:rate|freq\\w*)|\\b(?:fs|srate)\\b|abtast\\w*|messrate|(?:taux|fr.quence) d..chantillonnage|frecuencia de muestreo|サンプ\\S{1,8}(?:レート|周波数)|[采取][样樣]\\S?率";
  private static final Pattern RATE =
      Pattern.compile(
          "(?i)(?:"
              + RATE_NAME
              + ")(?<between>[^\\d-]{0,20}?)(?<value>\\d+(?:[.,]\\d+)?)\\W{0,3}(?<kilo>khz)?");

  /** A watch spells the unit out in every language, whatever it calls the field. */
  private static final Pattern HERTZ =
      Pattern.compile(
          "(?i)^(?!.*(?:filt|notch|mains|pass|line))(?<between>\\D{1,40})(?<value>\\d+(?:[.,]\\d+)?)\\s?(?<kilo>kilo)?(?:hertz|ヘルツ|赫[兹茲])\\W*$");

  private static final Pattern INTERVAL =
      Pattern.compile(
          "(?i)(?:(?:sampl\\w*[ _-]?(?:interval|period)|^interval=)\\W{1,5}|^(?=.{1,24}/sample))(?<value>\\d+(?:[.,]\\d+)?) ?(?<milli>m)?s(?:ec\\w*)?\\b");
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)\\W*(?:units?|einheit|unit.|unidad|[単单單]位)\\s*[,;:=\\t]=?[\\s\"]*([a-zµμ]{1,10})[\\s\",;]*");
  private static final Pattern LEAD =
      Pattern.compile(
          "(?i)\\W*(?:lead|ableitung|d.rivation|derivaci.n|リード|导联|labels?)\\s*[,;:=\\t]=?[\\s\"]*([^,;\"]{1,200}?)[\\s\",;]*");
  private static final int LONGEST_LINE = 8000;
  private double fs = Double.NaN;
  private String unit = "";
  private String lead = "";

  TextMetadata(Bytes file, List<String> lines, Input input) throws RecordingException {
    for (int i = 0; i < lines.size(); i++) {
      String line = shortened(lines.get(i));
      double stated = rateIn(line);
      if (stated > 0 && Double.isFinite(stated)) {
        if (Math.abs(stated / fs - 1) > 1e-3 && Double.isNaN(input.fs())) {
          throw Problems.atLine(
              file,
              i + 1L,
              "the file states two rates, " + fs + " and " + stated + " Hz; " + Input.GIVE_RATE);
        }
        fs = Double.isNaN(fs) ? stated : fs;
      }
      unit = valueOr(UNIT, line, unit);
      lead = valueOr(LEAD, line, lead);
    }
  }

  static boolean describes(String line) {
    String text = shortened(line);
    return !Double.isNaN(rateIn(text))
        || UNIT.matcher(text).matches()
        || LEAD.matcher(text).matches();
  }

  private static String shortened(String line) {
    return line.substring(0, Math.min(LONGEST_LINE, line.length())).replace('\u00a0', ' ');
  }

  private static String valueOr(Pattern pattern, String line, String fallback) {
    Matcher field = pattern.matcher(line);
    return field.matches() ? field.group(1).strip() : fallback;
  }

  private static double rateIn(String line) {
    for (Pattern pattern : List.of(RATE, HERTZ)) {
      Matcher rate = pattern.matcher(line);
      if (rate.find()) {
        String value = rate.group("value");
        boolean kilo =
            rate.group("kilo") != null
                || rate.group("between").toLowerCase(Locale.ROOT).contains("khz");
        // No ECG is sampled at 1.000 Hz, so that is a thousand.
        return Numbers.parse(value, Numbers.UNKNOWN_MARK)
            * (kilo || value.matches("[1-9][.,]\\d{3}") ? 1000 : 1);
      }
    }
    Matcher interval = INTERVAL.matcher(line);
    return interval.find()
        ? Units.wholeIfNear(
            (interval.group("milli") == null ? 1 : 1000)
                / Numbers.parse(interval.group("value"), Numbers.UNKNOWN_MARK))
        : Double.NaN;
  }

  double fs() {
    return fs;
  }

  String unit() {
    return unit;
  }

  /** The names that a line gives to so many signals; none if it gives another number. */
  List<String> labels(int count) {
    List<String> labels =
        count == 1 ? List.of(lead) : Cells.split(lead, lead.contains("\t") ? '\t' : Cells.SPACES);
    return labels.size() == count ? labels : List.of();
  }
}
