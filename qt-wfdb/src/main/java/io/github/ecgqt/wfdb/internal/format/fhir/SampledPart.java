package io.github.ecgqt.wfdb.internal.format.fhir;

import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.LeadNames;
import io.github.ecgqt.wfdb.internal.Numbers;
import io.github.ecgqt.wfdb.internal.Units;
import io.github.ecgqt.wfdb.internal.cart.Element;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One {@code valueSampledData}.
 *
 * @param element the Observation or the component that holds it
 * @param observation that Observation
 * @param patient whose it is, by that or by the resource around it; may be empty
 */
record SampledPart(Element element, Element observation, String patient) {
  /** ISO 11073 numbers the leads' potentials from here, as SCP-ECG does from 0. */
  private static final int FIRST_LEAD_CODE = 131_328;

  private static final Pattern MODIFIED_LEAD = Pattern.compile("(?i)MLI{1,3}|MCL[1-6]|CM5|CC5");
  private static final Pattern NAMES_AN_ECG =
      Pattern.compile("(?i)e[ck]g|electrocardio|\\b131[3-5]\\d\\d\\b|11524-6");
  private static final Pattern NAMES_ANOTHER =
      Pattern.compile("(?i)e[emo]g|pleth|resp|spo2|pressure|accel");
  private static final Pattern TOKEN = Pattern.compile("[^\\s\\h]+");

  /** A shorter period in ms would be over 20 kHz, so it is in seconds. */
  private static final double SHORTEST_PERIOD_MS = 0.05;

  static String value(Element element, String... paths) {
    return element.first(paths).attribute("value");
  }

  static Stream<String> words(Element element) {
    return Stream.of("code/coding/code", "code/coding/display", "code/text")
        .flatMap(path -> element.all(path).stream())
        .map(text -> text.attribute("value"));
  }

  double number(double fallback, String... paths) {
    Element found = element.first("valueSampledData").first(paths);
    return found.exists() ? found.number("value") : fallback;
  }

  Stream<String> tokens(String field) {
    return TOKEN
        .matcher(value(element, "valueSampledData/" + field))
        .results()
        .map(MatchResult::group);
  }

  /** Free text counts only if it spells a lead, as it may name the patient. */
  String lead() {
    return words(element)
        .map(
            text ->
                text.matches("131\\d{3}")
                    ? LeadNames.ofScpNumber(Integer.parseInt(text) - FIRST_LEAD_CODE)
                    : text.replace("MDC_ECG_ELEC_POTL_", "").replaceFirst("(?i)^e[ck]g ", ""))
        .filter(name -> LeadNames.isStandard(name) || MODIFIED_LEAD.matcher(name).matches())
        .findFirst()
        .orElse("");
  }

  /** NaN unless its unit is a voltage. */
  double millivolts() {
    return Stream.of("code", "unit")
        .mapToDouble(
            field -> Units.millivoltsPer(value(element, "valueSampledData/origin/" + field)))
        .filter(Double::isFinite)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** 2 if it or its Observation is called an ECG, 1 for another voltage, and else 0. */
  int likenessToEcg() {
    boolean hasOtherUnit =
        !(millivolts() > 0)
            && !value(element, "valueSampledData/origin/code", "valueSampledData/origin/unit")
                .isEmpty();
    if (!lead().isEmpty()) {
      return 2;
    }
    if (hasOtherUnit || words(element).anyMatch(NAMES_ANOTHER.asPredicate())) {
      return 0;
    }
    return Stream.concat(words(element), words(observation)).anyMatch(NAMES_AN_ECG.asPredicate())
        ? 2
        : millivolts() > 0 ? 1 : 0;
  }

  String time() {
    return value(observation, "effectiveDateTime", "effectivePeriod/start", "effectiveInstant");
  }

  /** Since 1970; NaN unless it has a time of day. */
  double startSeconds() {
    try {
      Instant start =
          OffsetDateTime.parse(time().matches(".*T.*[-+Z].*") ? time() : time() + "Z").toInstant();
      return start.getEpochSecond() + start.getNano() / 1e9;
    } catch (DateTimeParseException noTimeOfDay) {
      return Double.NaN;
    }
  }

  /** A value of one of its Observation's components, or NaN. */
  double stated(Predicate<Element> which) {
    return observation.all("component").stream()
        .filter(which)
        .mapToDouble(part -> part.first("valueQuantity/value").number("value"))
        .filter(Double::isFinite)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** In seconds; none unless it has R5's offsets. */
  double[] offsets() {
    double unit = Units.secondsPer(value(element, "valueSampledData/intervalUnit"));
    return tokens("offsets").mapToDouble(token -> Numbers.parse(token, '.') * unit).toArray();
  }

  double rate(Consumer<String> warnings) {
    String unit = value(element, "valueSampledData/intervalUnit");
    double period = number(Double.NaN, "period", "interval");
    double fs =
        Double.isNaN(period)
            ? rateOfOffsets()
            : 1
                / (period
                    * (!unit.isEmpty()
                        ? Units.secondsPer(unit)
                        : period < SHORTEST_PERIOD_MS ? 1 : 1e-3));
    double statedFs =
        stated(
            other ->
                value(other, "valueQuantity/unit", "valueQuantity/code").matches("(?i)hz|hertz")
                    && words(other).anyMatch(word -> word.matches("(?is).*sampl.*")));
    if (Input.differ(statedFs, fs)) {
      warnings.accept("its period does not fit its stated sampling frequency, which is used");
    } else if (unit.isEmpty() && period < SHORTEST_PERIOD_MS && Double.isNaN(statedFs)) {
      warnings.accept("its period is too short for ms, and is read as seconds");
    }
    return statedFs > 0 ? statedFs : Units.wholeIfNear(fs);
  }

  /** By the steps that are no gaps. */
  private double rateOfOffsets() {
    double[] offsets = offsets();
    double[] steps =
        IntStream.range(1, offsets.length)
            .mapToDouble(i -> offsets[i] - offsets[i - 1])
            .sorted()
            .toArray();
    return 1
        / Arrays.stream(steps)
            .filter(step -> steps[0] > 0 && step < 1.75 * steps[steps.length / 2])
            .average()
            .orElse(Double.NaN);
  }

  long count() {
    return tokens("data").count();
  }
}
