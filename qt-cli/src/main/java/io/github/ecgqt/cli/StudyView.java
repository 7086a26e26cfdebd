package io.github.ecgqt.cli;

import io.github.ecgqt.internal.Stats;
import io.github.ecgqt.interval.ConcentrationFit;
import io.github.ecgqt.interval.DrugEffect;
import io.github.ecgqt.interval.DrugStudy;
import io.github.ecgqt.interval.Estimate;
import io.github.ecgqt.wfdb.internal.CsvCells;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A drug study as terminal tables, as JSON and as a report. */
final class StudyView {
  /** The upper limit of the interval that ICH E14 compares with. */
  private static final double THRESHOLD_MS = 10;

  private static final int CURVE_POINTS = 20;

  /** One treatment's results. Without a placebo, and for the placebo itself, there is no ΔΔQTc. */
  private record Arm(
      String name,
      List<DrugEffect> fromBaseline,
      List<DrugEffect> corrected,
      Optional<ConcentrationFit> fit,
      boolean paired) {
    List<DrugEffect> main() {
      return corrected.isEmpty() ? fromBaseline : corrected;
    }

    DrugEffect peak() {
      return Collections.max(
          main(), Comparator.comparingDouble(effect -> effect.changeMs().value()));
    }

    String quantity(String delta) {
      return delta.repeat(corrected.isEmpty() ? 1 : 2) + "QTc";
    }
  }

  private final List<Arm> arms;
  private final Optional<String> placebo;
  private final String interval;

  /** The method that measured the recordings, unless the table gave the intervals. */
  private final Optional<String> method;

  StudyView(DrugStudy study, Optional<String> placebo, String interval, Optional<String> method) {
    this.method = method;
    this.placebo = placebo;
    this.interval = interval;
    arms = study.treatments().stream().map(name -> arm(study, name, placebo.orElse(name))).toList();
  }

  private static Arm arm(DrugStudy study, String name, String control) {
    if (control.equals(name)) {
      return new Arm(name, study.changeFromBaseline(name), List.of(), Optional.empty(), false);
    }
    return new Arm(
        name,
        study.changeFromBaseline(name),
        study.placeboCorrected(name, control),
        study.concentrationFit(name, control),
        study.isCrossover(name, control));
  }

  private static String limits(Estimate estimate) {
    return Double.isNaN(estimate.lower())
        ? "-"
        : Words.fixed(estimate.lower(), 2) + " to " + Words.fixed(estimate.upper(), 2);
  }

  private static String verdict(Arm arm, String delta) {
    DrugEffect peak = arm.peak();
    String design =
        arm.corrected().isEmpty() ? "" : arm.paired() ? ", paired by subject" : ", between groups";
    return "Peak "
        + arm.quantity(delta)
        + " "
        + Words.fixed(peak.changeMs().value(), 2)
        + " ms at "
        + CsvCells.number(peak.timeHours())
        + " h (90 % CI "
        + limits(peak.changeMs())
        + design
        + ").";
  }

  private static String slope(ConcentrationFit fit) {
    return "Slope "
        + Words.significant(fit.slope().value())
        + " ms per unit of concentration (90 % CI "
        + Words.significant(fit.slope().lower())
        + " to "
        + Words.significant(fit.slope().upper())
        + ").";
  }

  private static Sheet sheet(Arm arm, String delta) {
    Sheet sheet =
        new Sheet(
            0,
            "Time, h",
            "Subjects",
            delta + "QTc, ms",
            "90 % CI",
            delta + delta + "QTc, ms",
            "90 % CI",
            "Concentration");
    for (DrugEffect change : arm.fromBaseline()) {
      Optional<DrugEffect> corrected =
          arm.corrected().stream()
              .filter(effect -> effect.timeHours() == change.timeHours())
              .findFirst();
      sheet.add(
          CsvCells.number(change.timeHours()),
          corrected.orElse(change).subjects(),
          Words.fixed(change.changeMs().value(), 2),
          limits(change.changeMs()),
          corrected.map(effect -> Words.fixed(effect.changeMs().value(), 2)).orElse("-"),
          corrected.map(effect -> limits(effect.changeMs())).orElse("-"),
          Words.significant(change.concentration()));
    }
    return sheet;
  }

  private Optional<String> howMeasured() {
    return method.map(
        name ->
            "QT was measured by the method "
                + name
                + (name.equals("neural-tangent")
                    ? ", which ends the T wave by its tangent."
                    : "."));
  }

  String text() {
    return howMeasured().map(line -> line + "\n\n").orElse("")
        + arms.stream()
            .map(
                arm ->
                    Words.printable(arm.name() + ", " + interval)
                        + ". "
                        + verdict(arm, "d")
                        + arm.fit().map(fit -> "\n  " + slope(fit)).orElse("")
                        + "\n"
                        + sheet(arm, "d").text())
            .collect(Collectors.joining("\n"));
  }

  String json() {
    return Json.of(
            Json.object(
                "interval",
                interval,
                "placebo",
                placebo,
                "treatments",
                arms.stream().map(StudyView::json).toList(),
                "method",
                method))
        + "\n";
  }

  private static Map<String, Object> json(Arm arm) {
    Optional<Map<String, Object>> fit =
        arm.fit()
            .map(
                line -> Json.object("slope", json(line.slope()), "intercept_ms", json(line.at(0))));
    return Json.object(
        "treatment",
        arm.name(),
        "paired",
        arm.paired(),
        "delta_qtc",
        json(arm.fromBaseline()),
        "delta_delta_qtc",
        json(arm.corrected()),
        "concentration_fit",
        fit);
  }

  private static List<Map<String, Object>> json(List<DrugEffect> effects) {
    return effects.stream()
        .map(
            effect ->
                Json.object(
                    "time_h",
                    effect.timeHours(),
                    "subjects",
                    effect.subjects(),
                    "change_ms",
                    json(effect.changeMs()),
                    "concentration",
                    effect.concentration()))
        .toList();
  }

  private static Map<String, Object> json(Estimate estimate) {
    return Json.object(
        "value", estimate.value(), "lower_90", estimate.lower(), "upper_90", estimate.upper());
  }

  String html(String title) {
    String caption =
        interval
            + ". ΔQTc is the change from baseline, and ΔΔQTc that change less the one under "
            + placebo.orElse("placebo")
            + ". Intervals are two-sided, at 90 %."
            + howMeasured().map(line -> " " + line).orElse("");
    return Html.text("h1", "", title)
        + Html.text("p", "caption", caption)
        + arms.stream().map(StudyView::html).collect(Collectors.joining());
  }

  private static String html(Arm arm) {
    String caption = verdict(arm, "Δ") + arm.fit().map(fit -> " " + slope(fit)).orElse("");
    String plots =
        Html.element("div", "row", course(arm), arm.fit().map(StudyView::exposure).orElse(""));
    return Html.part(arm.name(), caption, plots, sheet(arm, "Δ").html());
  }

  private static String course(Arm arm) {
    Function<ToDoubleFunction<DrugEffect>, double[]> column =
        value -> arm.main().stream().mapToDouble(value).toArray();
    double[] times = column.apply(DrugEffect::timeHours);
    double[] means = column.apply(effect -> effect.changeMs().value());
    double[] low = column.apply(effect -> effect.changeMs().lower());
    double[] high = column.apply(effect -> effect.changeMs().upper());
    Chart.Axis up =
        Chart.Axis.covering(
            arm.quantity("Δ") + ", ms", 20, new double[] {0, THRESHOLD_MS}, means, low, high);
    Chart chart =
        new Chart(Chart.Axis.covering("Time after the dose, h", 1, new double[] {0}, times), up);
    double[] levels = column.apply(DrugEffect::concentration);
    double highest = Arrays.stream(Stats.finite(levels)).max().orElse(0);
    if (highest > 0) {
      chart.curve(
          "second",
          times,
          Arrays.stream(levels).map(level -> level / highest * up.most()).toArray());
      chart.note("Mean concentration; the top is " + Words.significant(highest));
    }
    if (!arm.corrected().isEmpty()) {
      chart.level(THRESHOLD_MS, "10 ms");
    }
    for (int i = 0; i < times.length; i++) {
      chart.whisker(times[i], low[i], high[i]);
    }
    chart.curve("whisker", times, means);
    chart.dots(times, means);
    return chart.html();
  }

  private static String exposure(ConcentrationFit fit) {
    double[] x = fit.points().stream().mapToDouble(ConcentrationFit.Point::concentration).toArray();
    double[] y = fit.points().stream().mapToDouble(ConcentrationFit.Point::changeMs).toArray();
    double highest = Stats.quantile(x, 1);
    Chart chart =
        new Chart(
            Chart.Axis.covering("Plasma concentration", 0, new double[] {0}, x),
            Chart.Axis.covering("ΔΔQTc of each subject and time, ms", 20, y));
    chart.dots(x, y);
    double[] along =
        IntStream.rangeClosed(0, CURVE_POINTS)
            .mapToDouble(i -> highest * i / CURVE_POINTS)
            .toArray();
    chart.curve("fit", along, Arrays.stream(along).map(level -> fit.at(level).value()).toArray());
    chart.curve("level", along, Arrays.stream(along).map(level -> fit.at(level).lower()).toArray());
    chart.curve("level", along, Arrays.stream(along).map(level -> fit.at(level).upper()).toArray());
    return chart.html();
  }
}
