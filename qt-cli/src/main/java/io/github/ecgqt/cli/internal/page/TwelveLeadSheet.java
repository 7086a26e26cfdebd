package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.cli.internal.result.ChannelSource;
import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.text.Series;
import io.github.ecgqt.wfdb.Recording;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The usual sheet: three rows of four leads, each column 2.5 s later than the one before. */
final class TwelveLeadSheet {
  private static final List<List<String>> ROWS =
      List.of(
          List.of("I", "aVR", "V1", "V4"),
          List.of("II", "aVL", "V2", "V5"),
          List.of("III", "aVF", "V3", "V6"));
  private static final double COLUMN_SECONDS = 2.5;
  private static final double GAP_SECONDS = 0.04;

  private TwelveLeadSheet() {}

  /**
   * Its rows; none unless the recording has all twelve leads, with a unit and at the result's rate.
   */
  static List<EcgPaper> of(Result result, long start, double mmPerMillivolt) {
    Recording recording = result.recording();
    boolean complete =
        ROWS.stream()
            .flatMap(List::stream)
            .map(recording::channelIndex)
            .allMatch(
                index ->
                    index.isPresent()
                        && recording.channels().get(index.getAsInt()).fs() == result.fs()
                        && recording.channels().get(index.getAsInt()).millivoltsPerUnit() > 0);
    return complete
        ? ROWS.stream().map(names -> row(recording, names, start, mmPerMillivolt)).toList()
        : List.of();
  }

  static List<String> html(List<EcgPaper> rows) {
    return IntStream.range(0, rows.size())
        .mapToObj(row -> rows.get(row).html(ROWS.get(row).get(0)))
        .toList();
  }

  private static EcgPaper row(
      Recording recording, List<String> names, long start, double mmPerMillivolt) {
    ChannelSource leads =
        new ChannelSource(
            recording,
            names.stream().map(name -> recording.channelIndex(name).orElseThrow()).toList());
    int length = (int) Math.round(COLUMN_SECONDS * leads.fs());
    double[] millivolts = new double[names.size() * length];
    Arrays.fill(millivolts, Double.NaN);
    for (int column = 0; column < names.size(); column++) {
      double[] x =
          leads.window(
              column,
              start + (long) column * length,
              length - (int) Math.round(GAP_SECONDS * leads.fs()));
      double level = Series.quantile(x, 0.5);
      for (int i = 0; i < x.length; i++) {
        millivolts[column * length + i] = (x[i] - level) * leads.lead(column).millivoltsPerUnit();
      }
    }
    EcgPaper paper =
        new EcgPaper(
            millivolts,
            leads.fs(),
            names.size() * COLUMN_SECONDS * EcgPaper.STANDARD_MM_PER_SECOND,
            EcgPaper.STANDARD_MM_PER_SECOND,
            mmPerMillivolt,
            0);
    for (int column = 1; column < names.size(); column++) {
      paper.name(column * length, names.get(column));
    }
    return paper;
  }
}
