package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.study.Visit;
import io.github.ecgqt.cli.internal.table.StudyWords;
import io.github.ecgqt.cli.internal.text.Series;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.Estimate;
import io.github.ecgqt.study.DrugEffect;
import io.github.ecgqt.study.E14Result;
import io.github.ecgqt.study.ExposureModel;
import io.github.ecgqt.study.internal.StudyArm;
import io.github.ecgqt.wfdb.internal.CsvCells;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The plots of one treatment in a study's report. */
final class StudyPlots {
  private static final int CURVE_POINTS = 20;
  private static final String TIME = "Time after the first dose, h";

  private final StudyArm arm;

  /** The name of the value before the placebo's is taken off, such as ΔQTc. */
  private final String uncorrected;

  /** The effect of concern, or NaN. */
  private final double limitMs;

  StudyPlots(StudyArm arm, String uncorrected) {
    this.arm = arm;
    this.uncorrected = uncorrected;
    limitMs = arm.e14().isPresent() ? E14Result.CONCERN_MS : Double.NaN;
  }

  private static double[] column(List<DrugEffect> effects, ToDoubleFunction<DrugEffect> value) {
    return effects.stream().mapToDouble(value).toArray();
  }

  /** The main result over time, with the concentration. */
  String course(String quantity) {
    return course(arm.main(), quantity, limitMs, column(arm.main(), DrugEffect::concentration));
  }

  String course(List<DrugEffect> effects, String quantity) {
    return course(effects, quantity, Double.NaN, new double[0]);
  }

  private String course(List<DrugEffect> effects, String quantity, double limit, double[] levels) {
    double[] times = column(effects, DrugEffect::timeHours);
    double[] means = column(effects, effect -> effect.changeMs().value());
    double[] low = column(effects, effect -> effect.changeMs().lower());
    double[] high = column(effects, effect -> effect.changeMs().upper());
    double level = !Double.isNaN(limit) ? limit : quantity.startsWith("Δ") ? 0 : Double.NaN;
    Chart.Axis up =
        Chart.Axis.covering(quantity, 20, new double[] {0 * level, level}, means, low, high);
    Chart.Axis second =
        Series.known(levels).anyMatch(value -> value > 0)
            ? Chart.Axis.covering(
                StudyWords.withUnit(arm, "Concentration"), 0, new double[] {0}, levels)
            : null;
    Chart chart =
        new Chart(Chart.Axis.covering(TIME, 1, new double[] {0}, times), up, second, true);
    chart.legend("dots", "Mean, with its 90 % interval");
    if (second != null) {
      chart.curve(
          "second",
          times,
          Arrays.stream(levels)
              .map(value -> up.least() + second.share(value) * (up.most() - up.least()))
              .toArray());
      chart.legend("second", "Mean concentration");
    }
    chart.level(level, Double.isNaN(limit) ? "" : Words.ms(limit));
    for (int i = 0; i < times.length; i++) {
      chart.whisker(times[i], low[i], high[i]);
    }
    chart.curve("whisker", times, means);
    chart.dots(times, means);
    return chart.html();
  }

  String exposure(ExposureModel model) {
    double[] x = model.concentrations();
    double[] y = model.adjustedChangesMs();
    double highest = Series.quantile(x, 1);
    Chart chart =
        new Chart(
            Chart.Axis.covering(StudyWords.withUnit(arm, "Concentration"), 0, new double[] {0}, x),
            Chart.Axis.covering(
                uncorrected + " less the model's other effects, ms",
                20,
                y,
                new double[] {0, limitMs},
                bounds(model, highest)),
            null,
            true);
    chart.legend("dots", "Subject and time");
    chart.dots(x, y);
    drawLine(chart, model, highest);
    chart.level(limitMs, Words.ms(limitMs));
    chart.upright(model.cmax(), "Cmax");
    return chart.html();
  }

  private static double[] bounds(ExposureModel model, double highest) {
    return new double[] {
      model.at(0).lower(), model.at(0).upper(), model.at(highest).lower(), model.at(highest).upper()
    };
  }

  private static void drawLine(Chart chart, ExposureModel model, double highest) {
    double[] along =
        IntStream.rangeClosed(0, CURVE_POINTS)
            .mapToDouble(i -> highest * i / CURVE_POINTS)
            .toArray();
    List<Estimate> line = Arrays.stream(along).mapToObj(model::at).toList();
    chart.curve("fit", along, line.stream().mapToDouble(Estimate::value).toArray());
    chart.curve("bound", along, line.stream().mapToDouble(Estimate::lower).toArray());
    chart.curve("bound", along, line.stream().mapToDouble(Estimate::upper).toArray());
    chart.legend("fit", "Model");
    chart.legend("bound", "Its 90 % interval");
  }

  String deciles(ExposureModel model) {
    NavigableMap<Double, Estimate> deciles = model.deciles();
    double[] x = deciles.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    double[] all =
        deciles.values().stream()
            .flatMapToDouble(bin -> DoubleStream.of(bin.value(), bin.lower(), bin.upper()))
            .toArray();
    Chart chart =
        new Chart(
            Chart.Axis.covering(
                StudyWords.withUnit(arm, "Concentration by decile"), 0, new double[] {0}, x),
            Chart.Axis.covering(
                "Adjusted " + uncorrected + ", ms", 20, all, bounds(model, deciles.lastKey())),
            null,
            true);
    chart.legend("dots", "Mean of a tenth");
    drawLine(chart, model, deciles.lastKey());
    deciles.forEach((level, bin) -> chart.whisker(level, bin.lower(), bin.upper()));
    chart.dots(x, deciles.values().stream().mapToDouble(Estimate::value).toArray());
    return chart.html();
  }

  /** The means in order of time. A loop that turns against the clock shows a delay. */
  String loop(List<DrugEffect> all, String quantity) {
    List<DrugEffect> effects =
        all.stream().filter(effect -> !Double.isNaN(effect.concentration())).toList();
    double[] x = column(effects, DrugEffect::concentration);
    double[] y = column(effects, effect -> effect.changeMs().value());
    Chart chart =
        new Chart(
            Chart.Axis.covering(
                StudyWords.withUnit(arm, "Mean concentration"), 0, new double[] {0}, x),
            Chart.Axis.covering(quantity, 20, y),
            null,
            true);
    chart.legend("dots", "Mean at one time");
    chart.legend("whisker", "Order of time; a loop against the clock is a delay");
    chart.curve("whisker", x, y);
    chart.dots(x, y);
    for (int i = 1; i < x.length; i++) {
      chart.arrow(x[i - 1], y[i - 1], x[i], y[i]);
    }
    for (int i : new int[] {0, x.length - 1}) {
      chart.label(x[i], y[i], CsvCells.number(effects.get(i).timeHours()) + " h");
    }
    return chart.html();
  }

  String residuals(ExposureModel model) {
    double[] x = model.fittedMs();
    double[] y = model.residualsMs();
    Chart chart =
        new Chart(
            Chart.Axis.covering("Fitted " + uncorrected + ", ms", 10, x),
            Chart.Axis.covering("Residual, ms", 20, y));
    chart.dots(x, y);
    chart.level(0, "");
    return chart.html();
  }

  /** Two median beats over each other, at their R peaks. Each has its T end. */
  static String beats(Visit.Trace one, String oneName, Visit.Trace other, String otherName) {
    double tallest =
        Stream.of(one, other)
            .flatMapToDouble(
                trace ->
                    Series.known(
                        Arrays.copyOfRange(
                            trace.beat().samples(),
                            (int) (trace.beat().marks().rPeak() + 0.1 * trace.fs()),
                            trace.beat().samples().length)))
            .map(Math::abs)
            .max()
            .orElse(1);
    Chart.Axis up =
        Chart.Axis.covering(
            "Lead " + one.lead(), 1e-9, new double[] {-1.2 * tallest, 1.2 * tallest});
    Chart chart =
        new Chart(
            Chart.Axis.covering("Time after the R peak, ms", 1, millis(one), millis(other)),
            up,
            null,
            true);
    for (Visit.Trace trace : List.of(one, other)) {
      String style = trace.equals(one) ? "fit" : "second";
      double[] times = millis(trace);
      chart.curve(
          style,
          times,
          Arrays.stream(trace.beat().samples())
              .map(value -> Math.max(up.least(), Math.min(up.most(), value)))
              .toArray());
      double end =
          1000 * (trace.beat().marks().t().end() - trace.beat().marks().rPeak()) / trace.fs();
      chart.curve(style, new double[] {end, end}, new double[] {up.least() / 3, up.most() / 3});
      chart.legend(style, trace.equals(one) ? oneName : otherName);
    }
    return chart.html();
  }

  private static double[] millis(Visit.Trace trace) {
    return IntStream.range(0, trace.beat().samples().length)
        .mapToDouble(i -> 1000 * (i - trace.beat().marks().rPeak()) / trace.fs())
        .toArray();
  }
}
