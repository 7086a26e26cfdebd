package io.github.ecgqt.wfdb;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** One ECG gives the same samples in every layout of a table, whatever lies beside them. */
class ClutteredTablesTest {
  private static final int ROWS = 2300;
  private static final List<String> LEADS = List.of("II", "V5");

  enum Layout {
    WIDE,
    INTERLEAVED,
    LEAD_AFTER_LEAD,
    UNLABELLED
  }

  enum Clutter {
    NONE,
    CONSTANT_ID,
    REMARKS,
    ERROR_CELLS,
    SIDE_TABLE,
    PATIENT
  }

  private static int sample(int lead, int row) {
    return (int) (300 * Math.sin(row / (11.0 + 6 * lead))) + 400 * lead;
  }

  private static List<List<String>> rows(Layout layout, String title) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        layout == Layout.WIDE
            ? List.of("time_ms", "II", "V5")
            : layout == Layout.UNLABELLED
                ? List.of("time_ms", "value")
                : List.of("time_ms", title, "value"));
    for (int i = 0; i < (layout == Layout.WIDE ? ROWS : 2 * ROWS); i++) {
      int lead = layout == Layout.LEAD_AFTER_LEAD ? i / ROWS : i % 2;
      int row = layout == Layout.LEAD_AFTER_LEAD ? i % ROWS : i / 2;
      rows.add(
          switch (layout) {
            case WIDE -> List.of("" + 4 * i, "" + sample(0, i), "" + sample(1, i));
            case UNLABELLED -> List.of("" + 4 * row, "" + sample(lead, row));
            default ->
                List.of(
                    "" + 4 * row,
                    title.equals("lead") ? LEADS.get(lead) : "ecg" + lead,
                    "" + sample(lead, row));
          });
    }
    return rows;
  }

  private static List<String> beside(Clutter clutter, int row, int from) {
    boolean isHit = row >= from && row < from + 40;
    return switch (clutter) {
      case NONE -> List.of();
      case CONSTANT_ID -> List.of(row == 0 ? "ecg_id" : "7");
      case REMARKS -> List.of(row == 0 ? "Remark" : isHit ? "moved" : "");
      case ERROR_CELLS -> List.of(row == 0 ? "HR" : isHit ? "#DIV/0!" : "61." + row % 7);
      case SIDE_TABLE -> row < 3 ? List.of("", "Mean", "0.1" + row) : List.of("", "", "");
      case PATIENT ->
          row == 0
              ? List.of("Patient", "SURNAME Given")
              : row == 1 ? List.of("DOB", "1961-04-02") : List.of("", "");
    };
  }

  @Property(seed = "1", tries = 60)
  void theSamplesAreTheSame(@ForAll Layout layout, @ForAll Clutter clutter, @ForAll long seed)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    String delimiter = List.of(",", ";", "\t").get(random.nextInt(3));
    int from = random.nextInt(1, ROWS - 40);
    List<List<String>> rows =
        rows(layout, List.of("lead", "trace", "Quelle").get(random.nextInt(3)));
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < rows.size(); row++) {
      text.append(
          Stream.concat(rows.get(row).stream(), beside(clutter, row, from).stream())
              .collect(Collectors.joining(delimiter, "", "\n")));
    }
    try (Recording recording = Samples.open("r.csv", Samples.latin(text.toString()))) {
      int[] leads = recording.ecgChannels();
      assertEquals(2, leads.length, recording.channels().toString());
      for (int lead = 0; lead < leads.length; lead++) {
        int which = lead;
        assertEquals(250, recording.channels().get(leads[lead]).fs());
        assertArrayEquals(
            IntStream.range(0, ROWS).mapToDouble(row -> sample(which, row)).toArray(),
            recording.read(leads[lead]));
      }
      assertFalse((recording.channels() + " " + recording.warnings()).contains("SURNAME"));
    }
  }

  @Test
  void labelsWithoutTimesNameBothReadingsAndTheFlag() throws IOException {
    byte[] text =
        Samples.latin(
            IntStream.range(0, 400)
                .mapToObj(i -> (i < 200 ? "a," : "b,") + sample(i / 200, i) + "\n")
                .collect(Collectors.joining()));
    ReadOptions options = ReadOptions.withDefaults().withFs(250);
    Samples.assertRefused(
        "--lead-column", () -> Recordings.open("r.csv", Map.of("r.csv", text), options));
    for (String column : List.of("none", "1")) {
      try (Recording recording =
          Recordings.open("r.csv", Map.of("r.csv", text), options.withLeadColumn(column))) {
        assertEquals(column.equals("none") ? 400 : 200, recording.channels().get(0).length());
      }
    }
  }

  @Test
  void aLeadMayEndEarlyAndRemarksNeedNoTimes() throws IOException {
    String ragged =
        IntStream.range(0, ROWS)
            .mapToObj(i -> 4 * i + "," + sample(0, i) + (i < 1200 ? "," + sample(1, i) : "") + "\n")
            .collect(Collectors.joining("", "time_ms,II,V5\n", ""));
    try (Recording recording = Samples.open("r.csv", Samples.latin(ragged))) {
      assertArrayEquals(new double[] {sample(1, 1199), Double.NaN}, recording.read(1, 1199, 2));
    }
    String remarks =
        IntStream.range(0, ROWS)
            .mapToObj(i -> (i % 200 == 7 ? "beat," : "none,") + sample(0, i) + "\n")
            .collect(Collectors.joining("", "Sample Rate,250 hertz\nlabel,ecg\n", ""));
    try (Recording recording = Samples.open("r.csv", Samples.latin(remarks))) {
      assertEquals(ROWS, recording.channels().get(0).length());
    }
  }
}
