package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.text.Fields;
import io.github.ecgqt.cli.internal.text.Series;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.interval.QtRrFit;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.QtVariability;
import io.github.ecgqt.interval.TrendWindow;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A result's QTc over time, its variability, and its QT against RR. */
final class TrendPlots {
  private static final double TREND_FROM_SECONDS = 120;
  private static final int FEWEST_FOR_VARIABILITY = 2;

  private final Result result;
  private final QtSummary summary;

  /** None for a short recording, whose beats are shown one by one. */
  final List<TrendWindow> windows;

  /** The seconds in one unit of the time axis. */
  private final double unit;

  private final Chart.Axis time;

  TrendPlots(Result result, @Nullable Double windowSeconds) {
    this.result = result;
    summary = result.summary();
    windows =
        result.seconds() < TREND_FROM_SECONDS && windowSeconds == null
            ? List.of()
            : result.trend(windowSeconds);
    double end = result.part().toSeconds();
    unit = end < TREND_FROM_SECONDS ? 1 : end < 7200 ? 60 : 3600;
    double start =
        windows.isEmpty()
            ? result.part().fromSeconds()
            : Math.min(result.part().fromSeconds(), windows.get(0).startSeconds());
    time =
        Chart.Axis.covering(
            "Time from the start, " + (unit == 1 ? "s" : unit == 60 ? "min" : "h"),
            1e-6,
            new double[] {start / unit, end / unit});
  }

  private static double qtcMs(TrendWindow window) {
    return window.summary().qtcMs(QtCorrection.FRIDERICIA);
  }

  /** Of the windows with a confident QT, or else of all. */
  Optional<TrendWindow> longest() {
    return windows.stream()
        .filter(window -> qtcMs(window) > 0)
        .max(
            Comparator.<TrendWindow, Boolean>comparing(window -> window.summary().isConfident())
                .thenComparingDouble(TrendPlots::qtcMs));
  }

  /** Names the longest window, and any doubtful one that is longer still. */
  Optional<Fields> longestLine(ReviewPanel review) {
    return longest()
        .filter(window -> windows.size() > 1)
        .map(
            window ->
                Fields.of("qtc", Words.ms(qtcMs(window)))
                    .and("from", Words.clock(window.startSeconds()))
                    .and("place", String.valueOf(review.placeOf(window).orElseThrow()))
                    .and("clock", clockOf(result, window))
                    .and("confident", window.summary().isConfident())
                    .and(
                        "longer",
                        windows.stream().filter(other -> qtcMs(other) > qtcMs(window)).count()));
  }

  static Optional<String> clockOf(Result result, TrendWindow window) {
    return result
        .recording()
        .start()
        .map(start -> Words.dateTime(start.plusSeconds((long) window.startSeconds())));
  }

  static double middleSeconds(Result result, TrendWindow window) {
    return (window.startSeconds() + Math.min(result.part().toSeconds(), window.endSeconds())) / 2;
  }

  private double[] byWindow(ToDoubleFunction<TrendWindow> value) {
    return windows.stream().mapToDouble(value).toArray();
  }

  private double endOf(TrendWindow window) {
    return Math.min(result.part().toSeconds(), window.endSeconds()) / unit;
  }

  private double[] middles() {
    return byWindow(window -> middleSeconds(result, window) / unit);
  }

  /** For a short recording, which has no windows. */
  Figure qtcByBeat() {
    double[] qtc = values(beat -> beat.qtcMs(QtCorrection.FRIDERICIA));
    Chart chart = new Chart(time, Chart.Axis.covering("QTcF, ms", 60, qtc));
    chart.level(summary.qtcMs(QtCorrection.FRIDERICIA), "");
    chart.dots(values(beat -> beat.timeSeconds() / unit), qtc);
    return new Figure(
        "QTc over time", "Each counted beat; the line is the recording's QTcF.", chart.html());
  }

  Figure qtcByWindow(ReviewPanel review) {
    double[] qtc = byWindow(TrendPlots::qtcMs);
    double[] spread =
        byWindow(window -> window.summary().spread(beat -> beat.qtcMs(QtCorrection.FRIDERICIA)));
    double[] low = IntStream.range(0, qtc.length).mapToDouble(i -> qtc[i] - spread[i]).toArray();
    double[] high = IntStream.range(0, qtc.length).mapToDouble(i -> qtc[i] + spread[i]).toArray();
    Chart chart = Chart.wide(time, Chart.Axis.covering("QTcF, ms", 60, low, high));
    for (int i = 0; i < qtc.length; i += qtc.length / 2000 + 1) {
      chart.bar(
          "band", windows.get(i).startSeconds() / unit, endOf(windows.get(i)), low[i], high[i]);
    }
    String shading =
        shade(
                chart,
                QtNote.ATRIAL_FIBRILLATION_OR_FLUTTER,
                "atrial",
                " Orange: atrial fibrillation or flutter.")
            + shade(chart, QtNote.PACED, "paced", " Green: paced.");
    chart.dots(middles(), qtc);
    List<TrendWindow> offered =
        windows.stream().filter(window -> review.placeOf(window).isPresent()).toList();
    for (int i = 0; i < offered.size(); i++) {
      TrendWindow window = offered.get(i);
      chart.target(
          window.startSeconds() / unit,
          i + 1 < offered.size() ? offered.get(i + 1).startSeconds() / unit : endOf(window),
          review.placeOf(window).orElseThrow(),
          Words.clock(window.startSeconds()) + ", QTcF " + Words.ms(qtcMs(window)));
    }
    return new Figure(
        "QTc over time",
        "Windows of "
            + Words.duration(windows.get(0).endSeconds() - windows.get(0).startSeconds())
            + ", each with its spread. A gap is not measurable. Choose one to see its ECG."
            + shading,
        chart.asTrend(unit));
  }

  /** Empty unless several windows have one. */
  List<Figure> variability() {
    List<QtVariability> each = windows.stream().map(TrendWindow::variability).toList();
    double[] shortTerm = each.stream().mapToDouble(QtVariability::shortTermMs).toArray();
    if (Series.known(shortTerm).count() < FEWEST_FOR_VARIABILITY) {
      return List.of();
    }
    double[] floors =
        byWindow(window -> QtVariability.noiseFloorMs(window.summary().countedBeats()));
    double[] index = each.stream().mapToDouble(QtVariability::qtvi).toArray();
    Chart changes =
        new Chart(
            time,
            Chart.Axis.covering(
                "Short-term variability, ms", 4, new double[] {0}, shortTerm, floors),
            null,
            true);
    changes.dots(middles(), shortTerm);
    changes.curve("second", middles(), floors);
    changes.legend("dots", "Window");
    changes.legend("second", "SD from noise alone");
    Chart qtvi = new Chart(time, Chart.Axis.covering("QT variability index", 1, index));
    qtvi.dots(middles(), index);
    return List.of(
        new Figure("Variability of QT", "The change from one beat to the next.", changes.html()),
        new Figure(
            "QT variability index",
            "QT's variance against the heart rate's, as a logarithm.",
            qtvi.html()));
  }

  /** Shades each run of windows that have a note, and returns the legend if there is one. */
  private String shade(Chart chart, QtNote note, String style, String legend) {
    boolean any = false;
    for (int first = 0, next = 0; first < windows.size(); first = Math.max(next, first + 1)) {
      for (next = first;
          next < windows.size() && windows.get(next).summary().notes().contains(note); ) {
        next++;
      }
      if (next > first) {
        chart.shade(style, windows.get(first).startSeconds() / unit, endOf(windows.get(next - 1)));
        any = true;
      }
    }
    return any ? legend : "";
  }

  Figure qtAgainstRr() {
    Optional<QtRrFit> fit = result.analysis().qtRrFit();
    List<Beat> beats = result.analysis().beats();
    double[] rr = fit.isPresent() ? QtRrFit.laggedRrMs(beats) : values(Beat::correctionRrMs);
    double[] qt =
        fit.isPresent()
            ? beats.stream()
                .mapToDouble(beat -> beat.status() == BeatStatus.OK ? beat.qtMs() : Double.NaN)
                .toArray()
            : values(Beat::qtMs);
    Chart.Axis across = Chart.Axis.covering(fit.isPresent() ? "Lagged RR, ms" : "RR, ms", 200, rr);
    Chart chart = new Chart(across, Chart.Axis.covering("QT, ms", 60, qt));
    chart.dots(rr, qt);
    fit.ifPresent(
        line -> {
          double[] ends = {Series.quantile(rr, 0.005), Series.quantile(rr, 0.995)};
          chart.curve(
              "fit",
              ends,
              Arrays.stream(ends).map(x -> line.interceptMs() + line.slope() * x).toArray());
        });
    String interval =
        QtRrFit.slopeOf(beats)
            .map(
                slope ->
                    " (90 % CI "
                        + Words.fixed(slope.lower(), 3)
                        + " to "
                        + Words.fixed(slope.upper(), 3)
                        + ")")
            .orElse("");
    String caption =
        fit.map(
                line ->
                    "Slope "
                        + Words.fixed(line.slope(), 3)
                        + interval
                        + ", from "
                        + line.count()
                        + " beats and their lagged RR.")
            .orElse("Too few beats, or too even a rate, for a slope.");
    return new Figure("QT against RR", caption, chart.html());
  }

  private double[] values(ToDoubleFunction<Beat> value) {
    return summary.countedBeats().stream().mapToDouble(value).toArray();
  }
}
