package io.github.ecgqt.cli.internal.result;

import io.github.ecgqt.cli.internal.run.CommandFailure;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.eval.internal.BeatCounts;
import io.github.ecgqt.wfdb.Annotation;
import io.github.ecgqt.wfdb.AnnotationFile;
import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.Recordings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A record of a reference database, and where its manual marks are. Those of RDB come from one
 * table.
 */
public record ReferenceRecord(Path header, Kind kind, List<BeatMarks> tabled) {
  /** The keys are those of the independent scorer. */
  public enum Kind {
    QTDB("QT Database"),
    LUDB("LUDB"),
    RDB("RDB"),
    MITDB("MIT-BIH beat labels");
    public final String title;

    Kind(String title) {
      this.title = title;
    }
  }

  private static final Set<Integer> FLUTTER_EDGES = Set.of(32, 33);

  /**
   * The marked records under a folder. Where a RECORDS file lists them, others are copies or
   * excerpts.
   */
  public static List<ReferenceRecord> under(Path folder) throws IOException {
    List<ReferenceRecord> records = new ArrayList<>();
    Path list = folder.resolve("RECORDS");
    Set<Path> listed =
        Files.isRegularFile(list)
            ? Files.readAllLines(list, StandardCharsets.ISO_8859_1).stream()
                .map(line -> folder.resolve(line.strip() + ".hea").normalize())
                .collect(Collectors.toSet())
            : Set.of();
    List<Path> headers =
        Recordings.list(folder).stream().filter(file -> file.toString().endsWith(".hea")).toList();
    boolean filtered = headers.stream().anyMatch(header -> listed.contains(header.normalize()));
    Map<String, List<BeatMarks>> table = rdbTable(folder);
    for (Path header : headers) {
      List<BeatMarks> tabled =
          table.getOrDefault(
              String.valueOf(header.getFileName()).replaceFirst("\\.hea$", ""), List.of());
      Predicate<String> has = extension -> Files.isRegularFile(sibling(header, extension));
      Kind kind =
          has.test("q1c")
              ? Kind.QTDB
              : has.test("ii") || has.test("atr_ii")
                  ? Kind.LUDB
                  : has.test("atr") ? Kind.MITDB : tabled.isEmpty() ? null : Kind.RDB;
      if (kind != null && (!filtered || listed.contains(header.normalize()))) {
        records.add(new ReferenceRecord(header, kind, tabled));
      }
    }
    if (records.isEmpty()) {
      throw CommandFailure.of(
          folder,
          "no record has manual marks; name the folder of the QT Database, LUDB, MIT-BIH, or RDB with "
              + RdbMarks.FILE_NAME
              + " in or beside it");
    }
    return records;
  }

  private static Map<String, List<BeatMarks>> rdbTable(Path folder) throws RecordingException {
    for (Path table :
        List.of(
            folder.resolve(RdbMarks.FILE_NAME), folder.resolve("..").resolve(RdbMarks.FILE_NAME))) {
      if (Files.isRegularFile(table)) {
        return RdbMarks.read(table);
      }
    }
    return Map.of();
  }

  private static Path sibling(Path header, String extension) {
    return Path.of(header.toString().replaceFirst("hea$", "") + extension);
  }

  public boolean has(String extension) {
    return Files.isRegularFile(sibling(header, extension));
  }

  public List<BeatMarks> marks(String extension, double fs) throws RecordingException {
    AnnotationFile file = AnnotationFile.read(sibling(header, extension));
    return MarkConversion.beats(file, fs / file.timeResolutionHz().orElse(fs));
  }

  /**
   * One list for all leads, or one for each. LUDB's first release put {@code atr_} before the lead.
   */
  public List<List<BeatMarks>> manual(List<Channel> channels) throws RecordingException {
    if (kind == Kind.RDB) {
      return List.of(tabled);
    }
    List<List<BeatMarks>> marks = new ArrayList<>();
    for (Channel channel : kind == Kind.QTDB ? channels.subList(0, 1) : channels) {
      String lead = channel.name().toLowerCase(Locale.ROOT).replaceAll("\\W", "");
      marks.add(marks(kind == Kind.QTDB ? "q1c" : has(lead) ? lead : "atr_" + lead, channel.fs()));
    }
    return marks;
  }

  /** MIT-BIH's beat and rhythm labels. */
  public List<Annotation> labels() throws RecordingException {
    return AnnotationFile.read(sibling(header, "atr")).annotations();
  }

  /** Leaves out detections in ventricular flutter, as ANSI/AAMI EC57 does. */
  public BeatCounts countBeats(List<BeatMarks> found, double fs) throws RecordingException {
    long[] edges =
        labels().stream()
            .filter(mark -> FLUTTER_EDGES.contains(mark.code()))
            .mapToLong(Annotation::sample)
            .toArray();
    double[] outside =
        found.stream()
            .mapToDouble(BeatMarks::rPeak)
            .filter(peak -> Arrays.stream(edges).filter(edge -> edge < peak).count() % 2 == 0)
            .toArray();
    return BeatCounts.of(
        outside, fs, marks("atr", fs).stream().mapToDouble(BeatMarks::rPeak).toArray());
  }

  @Override
  public String toString() {
    return header.toString();
  }
}
