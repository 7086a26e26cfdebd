package io.github.ecgqt.cli.internal.table;

import io.github.ecgqt.cli.internal.result.ReadersChanges;
import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.twave.TWaveShape;
import io.github.ecgqt.wfdb.internal.CsvCells;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The few lines that {@code measure} prints for one result. */
public final class TerminalSummary {
  private TerminalSummary() {}

  public static String of(Result result) {
    QtSummary summary = result.summary();
    StringBuilder out =
        new StringBuilder(Words.printable(result.recording().name() + ": " + description(result)))
            .append('\n');
    if (Double.isFinite(summary.heartRateBpm())) {
      line(out, "Heart rate", number(summary.heartRateBpm()) + " bpm");
    }
    if (summary.isMeasurable()) {
      line(
          out,
          "QT",
          number(summary.qtMs())
              + " ms   spread "
              + Words.ms(summary.spread(Beat::qtMs))
              + (Double.isNaN(summary.uncertaintyMs())
                  ? ""
                  : ", T end uncertain by " + Words.ms(summary.uncertaintyMs())));
      for (QtCorrection correction : List.of(QtCorrection.FRIDERICIA, QtCorrection.BAZETT)) {
        line(out, "QTc " + Words.name(correction), number(summary.qtcMs(correction)) + " ms");
      }
      if (hasOtherTangent(summary)) {
        line(
            out,
            "QT by tangent",
            number(summary.qtTangentMs())
                + " ms   QTcF "
                + Words.ms(summary.qtcTangentMs(QtCorrection.FRIDERICIA)));
      }
      if (!Double.isNaN(summary.qtcWideQrsMs())) {
        line(
            out,
            "QTc, wide QRS",
            number(summary.qtcWideQrsMs())
                + " ms   Rautaharju 2004, for men; 12 ms less for women");
      }
      line(out, "QRS", number(summary.qrsMs()) + " ms   JT " + Words.ms(summary.jtMs()));
      if (result.shapes().isPresent()) {
        line(
            out,
            "T wave",
            result
                .shapeOf(summary)
                .map(TerminalSummary::shape)
                .orElse("its shape is not measurable"));
      }
      line(out, "Beats", number(summary.beatCount()) + "      " + beatsCounted(summary));
    }
    if (summary.isMeasurable()) {
      line(out, "Category", result.by().limits().text(summary));
    }
    summary.whyNotMeasurable().ifPresent(why -> line(out, "QT", "not measurable: " + why));
    if (!Double.isNaN(result.deviceQtMs())) {
      line(out, "Device's QT", number(result.deviceQtMs()) + " ms");
    }
    ReadersChanges.sentence(result).ifPresent(changes -> line(out, "Corrected", changes));
    summary.notes().forEach(note -> line(out, "Note", summary.text(note)));
    return out.toString();
  }

  public static String shape(TWaveShape shape) {
    return "J-Tpeak "
        + Words.ms(shape.jTPeakMs())
        + ", J-Tpeakc "
        + Words.ms(shape.jTPeakCMs())
        + ", Tpeak-Tend "
        + Words.ms(shape.tPeakTEndMs())
        + "; amplitude "
        + Words.significant(shape.amplitude())
        + ", flatness "
        + Words.fixed(shape.flatness(), 2)
        + ", asymmetry "
        + Words.fixed(shape.asymmetry(), 2)
        + ", notch "
        + Words.fixed(shape.notch(), 2);
  }

  public static List<String> shortNotes(QtSummary summary) {
    return summary.notes().stream()
        .map(
            note ->
                note == QtNote.TANGENT_DIFFERS
                    ? "two T ends, " + twoEnds(summary)
                    : Words.label(note))
        .toList();
  }

  /** The short form of {@link QtNote#TANGENT_DIFFERS}. */
  public static String twoEnds(QtSummary summary) {
    return Words.fixed(summary.qtFirstEndMs(), 0) + " or " + Words.ms(summary.qtTangentMs());
  }

  /** Under {@code neural-tangent}, QT is itself the tangent's end. */
  public static boolean hasOtherTangent(QtSummary summary) {
    return !Double.isNaN(summary.qtTangentMs()) && summary.qtTangentMs() != summary.qtMs();
  }

  public static String description(Result result) {
    return (result.channels().size() == 1 ? "lead " : "leads ")
        + String.join(", ", result.leadNames())
        + "; "
        + Words.duration(result.seconds())
        + (result.part().fromSeconds() > 0
            ? " from " + Words.clock(result.part().fromSeconds())
            : "")
        + " at "
        + CsvCells.number(result.fs(), 3)
        + " Hz; method "
        + result.by().method()
        + (result.by().ownOnsets() ? ", with its own onsets" : "");
  }

  public static String beatsCounted(QtSummary summary) {
    String leftOut =
        summary.leftOut().entrySet().stream()
            .map(reason -> reason.getValue() + " " + reason.getKey().text())
            .collect(Collectors.joining(", "));
    return leftOut.isEmpty()
        ? "all counted"
        : summary.countedBeats().size() + " counted; left out: " + leftOut;
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, "%5s", Words.fixed(value, 0));
  }

  private static void line(StringBuilder out, String name, String value) {
    out.append(String.format(Locale.ROOT, "  %-15s%s\n", name, value));
  }
}
