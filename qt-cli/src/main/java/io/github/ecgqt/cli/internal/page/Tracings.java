package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.table.ResultFields;
import io.github.ecgqt.cli.internal.table.TerminalSummary;
import io.github.ecgqt.cli.internal.text.Series;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.MedianBeat;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.twave.TWaveShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** The parts of a report that show the signal itself. */
final class Tracings {
  private static final double STRIP_SECONDS = 10;
  private static final double MM_PER_MILLIVOLT = 10;
  private static final double UNCALIBRATED_HEIGHT_MM = 18;
  private static final double PANEL_MM = 60;
  private static final double SHEET_MM = 155;
  private static final double BEFORE_SECONDS = 0.9;
  private static final double LEAD_IN_SECONDS = 0.4;
  private static final double SHAPE_MM_PER_SECOND = 200;
  private static final int MOST_STRIP_BEATS = 60;
  private static final int STRIP_LEADS = 2;
  private static final int REVIEWED_BEATS = 4;
  private final Result result;
  private final QtSummary summary;
  private final long stripStart;
  private final int stripLength;

  /** The leads of the strip: II and V5 if they are there, and else the first. */
  private final List<Integer> shown;

  Tracings(Result result) {
    this.result = result;
    summary = result.summary();
    stripLength = (int) Math.round(STRIP_SECONDS * result.fs());
    stripStart = startAround(cleanestMiddle());
    shown = result.leadsToShow().stream().limit(STRIP_LEADS).toList();
  }

  private long startAround(double middle) {
    double last = result.part().toSeconds() * result.fs() - stripLength;
    return (long)
        Math.max(
            result.part().fromSeconds() * result.fs(), Math.min(middle - stripLength / 2.0, last));
  }

  /** The middle of the ten seconds that have most counted beats, fewest others and least doubt. */
  private double cleanestMiddle() {
    List<Beat> beats = result.analysis().automatic().beats();
    double best = Double.NEGATIVE_INFINITY;
    double middle = 0;
    double sum = 0;
    for (int first = 0, end = 0; first < beats.size(); sum -= cleanSeconds(beats.get(first++))) {
      double start = beats.get(first).marks().rPeak();
      while (end < beats.size() && beats.get(end).marks().rPeak() < start + stripLength) {
        sum += cleanSeconds(beats.get(end++));
      }
      if (sum > best) {
        best = sum;
        middle = start + stripLength / 2.0 - LEAD_IN_SECONDS * result.fs();
      }
    }
    return middle;
  }

  private static double cleanSeconds(Beat beat) {
    double doubt =
        beat.marks().tEndUncertaintyMs() > 0 ? beat.marks().tEndUncertaintyMs() / 100 : 0;
    return beat.status() == BeatStatus.OK && beat.rrMs() > 0
        ? beat.rrMs() / 1000 * (1 - doubt)
        : -1;
  }

  /** A standard lead's name as it is usually written, whatever the file's letter case. */
  private String name(int lead) {
    String name = result.lead(lead).name();
    return name.matches("(?i)i{1,3}|av[rlf]|v\\d")
        ? name.toUpperCase(Locale.ROOT).replace("AV", "aV")
        : name;
  }

  private boolean isCalibrated(int lead) {
    return !Double.isNaN(result.lead(lead).millivoltsPerUnit());
  }

  private double mmPerUnit(int lead) {
    if (isCalibrated(lead)) {
      return MM_PER_MILLIVOLT * result.lead(lead).millivoltsPerUnit();
    }
    double range = Series.range(result.source().window(lead, stripStart, stripLength));
    return range > 0 ? UNCALIBRATED_HEIGHT_MM / range : 1;
  }

  private String scale(double mmPerSecond, double zoom) {
    return Words.fixed(mmPerSecond, 0)
        + " mm/s, "
        + (isCalibrated(shown.get(0))
            ? Words.fixed(zoom * MM_PER_MILLIVOLT, 0) + " mm/mV"
            : "height not calibrated, as the file gives no unit")
        + ". ";
  }

  Figure strip() {
    List<Beat> beats = beatsFrom(stripStart, result.analysis().beats());
    List<EcgPaper> rows = TwelveLeadSheet.of(result, stripStart, MM_PER_MILLIVOLT);
    boolean hasTwelve = !rows.isEmpty();
    // As on a cart, tall leads get half the gain, so that all fit on one sheet.
    boolean isHalved =
        rows.stream().mapToDouble(EcgPaper::heightMm).sum()
                + paper(shown.get(0), stripStart).heightMm()
            > SHEET_MM;
    List<String> strips =
        new ArrayList<>(
            TwelveLeadSheet.html(
                isHalved ? TwelveLeadSheet.of(result, stripStart, MM_PER_MILLIVOLT / 2) : rows));
    for (int lead : hasTwelve ? shown.subList(0, 1) : shown) {
      strips.add(strip(lead, stripStart, beats));
    }
    return new Figure(
        hasTwelve ? "Twelve leads and rhythm strip" : "Rhythm strip",
        scale(EcgPaper.STANDARD_MM_PER_SECOND, 1)
            + (isHalved ? "The twelve leads are at 5 mm/mV. " : "")
            + "From "
            + Words.clock(stripStart / result.fs())
            + "."
            + (beats.isEmpty()
                ? ""
                : " Each bracket is a QT in ms, and the shade is the T end's 90 % interval."),
        strips,
        false);
  }

  /** The ten seconds around a beat of a long recording, in one lead. */
  String stripAround(int beat) {
    List<Beat> all = result.analysis().beats();
    long start = startAround(all.get(beat).marks().rPeak());
    return strip(
        shown.get(0),
        start,
        beatsFrom(
            start,
            all.subList(
                Math.max(0, beat - MOST_STRIP_BEATS),
                Math.min(all.size(), beat + MOST_STRIP_BEATS))));
  }

  private List<Beat> beatsFrom(long start, List<Beat> beats) {
    return beats.stream()
        .filter(
            beat ->
                beat.marks().rPeak() >= start
                    && beat.marks().rPeak() < start + stripLength
                    && (Double.isNaN(beat.marks().t().end())
                        || beat.marks().t().end() <= start + stripLength))
        .toList();
  }

  private String strip(int lead, long start, List<Beat> beats) {
    EcgPaper paper = paper(lead, start);
    beats.forEach(beat -> paper.mark(beat, start));
    return paper.html(name(lead));
  }

  private EcgPaper paper(int lead, long start) {
    return new EcgPaper(
        result.source().window(lead, start, stripLength),
        result.fs(),
        STRIP_SECONDS * EcgPaper.STANDARD_MM_PER_SECOND,
        EcgPaper.STANDARD_MM_PER_SECOND,
        mmPerUnit(lead),
        0);
  }

  Figure tWave(TWaveShape shape) {
    double most = 2 * shape.amplitude();
    double[] beat =
        Arrays.stream(shape.beat()).map(value -> Math.max(-most, Math.min(most, value))).toArray();
    double widthMm = 5 * Math.ceil(beat.length / result.fs() * SHAPE_MM_PER_SECOND / 5);
    EcgPaper paper =
        new EcgPaper(beat, result.fs(), widthMm, SHAPE_MM_PER_SECOND, 20 / shape.amplitude(), 0);
    paper.point(shape.jPoint(), "J");
    paper.point(shape.tPeak(), "T peak");
    paper.point(shape.tEnd(), "T end");
    String source = ResultFields.shapeSource(result);
    String lead =
        source.equals("lead")
            ? name(0)
            : source.equals("magnitude")
                ? "Magnitude of the leads"
                : "Vector magnitude (" + source + ")";
    return new Figure(
        "The T wave's shape",
        TerminalSummary.shape(shape)
            + ". The median beat at 200 mm/s, with its QRS complex cut off.",
        paper.html(lead));
  }

  Figure medianBeats() {
    List<MedianBeat> beats =
        IntStream.range(0, result.channels().size())
            .mapToObj(lead -> MedianBeat.of(summary, lead, result.source()).orElseThrow())
            .toList();
    double[] scales = IntStream.range(0, beats.size()).mapToDouble(this::mmPerUnit).toArray();
    double tallestMm =
        IntStream.range(0, beats.size())
            .mapToDouble(lead -> Series.range(beats.get(lead).samples()) * scales[lead])
            .max()
            .orElse(0);
    double zoom = tallestMm < 13 ? 2 : 1;
    double mmPerSecond =
        beats.get(0).samples().length / result.fs() * 2 * EcgPaper.STANDARD_MM_PER_SECOND
                <= PANEL_MM
            ? 2 * EcgPaper.STANDARD_MM_PER_SECOND
            : EcgPaper.STANDARD_MM_PER_SECOND;
    List<String> panels = new ArrayList<>();
    for (int lead = 0; lead < beats.size(); lead++) {
      BeatMarks marks = beats.get(lead).marks();
      double qt = marks.qtMs(result.fs());
      EcgPaper paper =
          new EcgPaper(
              beats.get(lead).samples(),
              result.fs(),
              PANEL_MM,
              mmPerSecond,
              zoom * scales[lead],
              tallestMm / scales[lead]);
      paper.mark(
          marks,
          result.fs(),
          Double.isNaN(qt)
              ? "no T end"
              : "QT "
                  + Words.fixed(qt, 0)
                  + (Double.isNaN(marks.tEndUncertaintyMs())
                      ? ""
                      : " ± " + Words.fixed(marks.tEndUncertaintyMs(), 0))
                  + " ms",
          !Double.isNaN(qt));
      panels.add(paper.html(name(lead)));
    }
    return new Figure(
        "Median beats", scale(mmPerSecond, zoom) + "Each lead's own QT.", panels, true);
  }

  Optional<Figure> leastCertain() {
    int lead = shown.get(0);
    int length = (int) Math.round(PANEL_MM / EcgPaper.STANDARD_MM_PER_SECOND * result.fs());
    List<Beat> beats =
        ReviewPanel.mostDoubtful(summary).stream()
            .filter(beat -> beat.marks().tEndUncertaintyMs() > 0)
            .limit(result.analysis().beats().size() > 100 ? 2 * REVIEWED_BEATS : REVIEWED_BEATS)
            .toList();
    ToLongFunction<Beat> start =
        beat -> (long) (beat.marks().rPeak() - BEFORE_SECONDS * result.fs());
    double tallest =
        beats.stream()
            .mapToDouble(
                beat -> Series.range(result.source().window(lead, start.applyAsLong(beat), length)))
            .max()
            .orElse(0);
    List<String> panels = new ArrayList<>();
    for (Beat beat : beats) {
      EcgPaper paper =
          new EcgPaper(
              result.source().window(lead, start.applyAsLong(beat), length),
              result.fs(),
              PANEL_MM,
              EcgPaper.STANDARD_MM_PER_SECOND,
              mmPerUnit(lead),
              tallest);
      paper.mark(beat, start.applyAsLong(beat));
      panels.add(
          paper.html(
              Words.clock(beat.timeSeconds())
                  + "  ±"
                  + Words.ms(beat.marks().tEndUncertaintyMs())));
    }
    return beats.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Figure(
                "Least certain of the counted beats",
                scale(EcgPaper.STANDARD_MM_PER_SECOND, 1) + "Lead " + name(lead) + ".",
                panels,
                true));
  }
}
