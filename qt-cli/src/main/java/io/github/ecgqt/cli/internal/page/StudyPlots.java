package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.text.Series;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.DrugEffect;
import io.github.ecgqt.interval.E14Reading;
import io.github.ecgqt.interval.Estimate;
import io.github.ecgqt.interval.ExposureModel;
import io.github.ecgqt.wfdb.CsvCells;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The plots of a study's report. */
final class StudyPlots {
  private static final int CURVE_POINTS = 20;

  private StudyPlots() {}

  private static double[] column(List<DrugEffect> effects, ToDoubleFunction<DrugEffect> value) {
    return effects.stream().mapToDouble(value).toArray();
  }

  /** Means with their intervals over time, with a line at a limit unless that is NaN. */
  static String course(
      List<DrugEffect> effects, String quantity, double limit, boolean withConcentration) {
    double[] times = column(effects, DrugEffect::timeHours);
    double[] means = column(effects, effect -> effect.changeMs().value());
    double[] low = column(effects, effect -> effect.changeMs().lower());
    double[] high = column(effects, effect -> effect.changeMs().upper());
    Chart.Axis up = Chart.Axis.covering(quantity, 20, new double[] {0, limit}, means, low, high);
    Chart chart =
        new Chart(
            Chart.Axis.covering("Time after the first dose, h", 1, new double[] {0}, times), up);
    double[] levels = column(effects, DrugEffect::concentration);
    double highest = Series.known(levels).max().orElse(0);
    if (highest > 0 && withConcentration) {
      chart.curve(
          "second",
          times,
          Arrays.stream(levels).map(level -> level / highest * up.most()).toArray());
      chart.note("Mean concentration; the top is " + Words.significant(highest));
    }
    chart.level(Double.isNaN(limit) ? 0 : limit, Double.isNaN(limit) ? "" : Words.ms(limit));
    for (int i = 0; i < times.length; i++) {
      chart.whisker(times[i], low[i], high[i]);
    }
    chart.curve("whisker", times, means);
    chart.dots(times, means);
    return chart.html();
  }

  static String exposure(ExposureModel model) {
    double[] x = model.concentrations();
    double[] y = model.adjustedChangesMs();
    Chart chart =
        new Chart(
            Chart.Axis.covering("Plasma concentration", 0, new double[] {0}, x),
            Chart.Axis.covering(
                "ΔQTc less the effects of time and baseline, ms",
                20,
                y,
                new double[] {0, E14Reading.CONCERN_MS},
                bounds(model, Series.quantile(x, 1))));
    chart.dots(x, y);
    drawLine(chart, model, Series.quantile(x, 1));
    chart.level(E14Reading.CONCERN_MS, "10 ms");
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
    chart.curve("level", along, line.stream().mapToDouble(Estimate::lower).toArray());
    chart.curve("level", along, line.stream().mapToDouble(Estimate::upper).toArray());
  }

  static String deciles(ExposureModel model) {
    NavigableMap<Double, Estimate> deciles = model.deciles();
    double[] x = deciles.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    double[] all =
        deciles.values().stream()
            .flatMapToDouble(bin -> DoubleStream.of(bin.value(), bin.lower(), bin.upper()))
            .toArray();
    Chart chart =
        new Chart(
            Chart.Axis.covering("Plasma concentration, by decile", 0, new double[] {0}, x),
            Chart.Axis.covering("Adjusted ΔQTc, ms", 20, all, bounds(model, deciles.lastKey())));
    drawLine(chart, model, deciles.lastKey());
    deciles.forEach((level, bin) -> chart.whisker(level, bin.lower(), bin.upper()));
    chart.dots(x, deciles.values().stream().mapToDouble(Estimate::value).toArray());
    return chart.html();
  }

  /** The means in order of time. A loop that turns against the clock shows a delay. */
  static String loop(List<DrugEffect> all, String quantity) {
    List<DrugEffect> effects =
        all.stream().filter(effect -> !Double.isNaN(effect.concentration())).toList();
    double[] x = column(effects, DrugEffect::concentration);
    double[] y = column(effects, effect -> effect.changeMs().value());
    Chart chart =
        new Chart(
            Chart.Axis.covering("Mean concentration", 0, new double[] {0}, x),
            Chart.Axis.covering(quantity, 20, y));
    chart.curve("whisker", x, y);
    chart.dots(x, y);
    for (int i : new int[] {0, x.length - 1}) {
      chart.label(x[i], y[i], CsvCells.number(effects.get(i).timeHours()) + " h");
    }
    return chart.html();
  }

  static String residuals(ExposureModel model) {
    double[] x = model.fittedMs();
    double[] y = model.residualsMs();
    Chart chart =
        new Chart(
            Chart.Axis.covering("Fitted ΔQTc, ms", 10, x),
            Chart.Axis.covering("Residual, ms", 20, y));
    chart.dots(x, y);
    chart.level(0, "");
    return chart.html();
  }
}
