package io.github.ecgqt.cli;

import io.github.ecgqt.wfdb.Table;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Finds a study table's columns: by the user's names, or else by common and CDISC ones. */
final class StudyColumns {
  @Option(
      names = "--subject",
      paramLabel = "COLUMN",
      description = "Default: subject, USUBJID, SUBJID or RANDID.")
  private @Nullable String subject;

  @Option(
      names = "--treatment",
      paramLabel = "COLUMN",
      description = "Default: treatment, EXTRT or TRTA.")
  private @Nullable String treatment;

  @Option(
      names = "--time",
      paramLabel = "COLUMN",
      description = "Hours after the dose. Default: time, time_h, TPT or ATPTN.")
  private @Nullable String time;

  @Option(names = "--qt", paramLabel = "COLUMN", description = "In ms. Default: QT or qt_ms.")
  private @Nullable String qt;

  @Option(names = "--rr", paramLabel = "COLUMN", description = "In ms. Default: RR or rr_ms.")
  private @Nullable String rr;

  @Option(
      names = "--qtc",
      paramLabel = "COLUMN",
      description = "A corrected QT in ms, instead of QT and RR.")
  private @Nullable String qtc;

  @Option(
      names = "--recording",
      paramLabel = "COLUMN",
      description = "Files to measure instead, relative to the table. Default: recording or file.")
  private @Nullable String recording;

  @Option(
      names = "--concentration",
      paramLabel = "COLUMN",
      description = "Optional. Default: concentration, conc or PCSTRESN.")
  private @Nullable String concentration;

  /** The index of each column, or -1 for one that is not used. */
  record Found(
      int subject,
      int treatment,
      int time,
      int qt,
      int rr,
      int qtc,
      int recording,
      int concentration) {}

  Found in(Table table, Path file) {
    Finder finder = new Finder(table, file);
    int corrected = finder.optional("--qtc", qtc);
    int measured =
        corrected >= 0 || qt != null
            ? -1
            : finder.optional("--recording", recording, "recording", "file");
    boolean fromIntervals =
        corrected < 0
            && recording == null
            && (measured < 0 || finder.optional("--qt", qt, "QT", "qt_ms") >= 0);
    return new Found(
        finder.required("--subject", subject, "subject", "USUBJID", "SUBJID", "RANDID"),
        finder.required("--treatment", treatment, "treatment", "EXTRT", "TRTA"),
        finder.required("--time", time, "time", "time_h", "TPT", "ATPTN"),
        fromIntervals ? finder.required("--qt", qt, "QT", "qt_ms") : -1,
        fromIntervals ? finder.required("--rr", rr, "RR", "rr_ms") : -1,
        corrected,
        fromIntervals ? -1 : measured,
        finder.optional("--concentration", concentration, "concentration", "conc", "PCSTRESN"));
  }

  private record Finder(Table table, Path file) {
    int optional(String flag, @Nullable String given, String... usual) {
      int index =
          (given == null ? Stream.of(usual) : Stream.of(given))
              .flatMapToInt(
                  name ->
                      IntStream.range(0, table.columns().size())
                          .filter(i -> table.columns().get(i).equalsIgnoreCase(name)))
              .findFirst()
              .orElse(-1);
      if (index < 0 && given != null) {
        throw missing(flag, given);
      }
      return index;
    }

    int required(String flag, @Nullable String given, String... usual) {
      int index = optional(flag, given, usual);
      if (index < 0) {
        throw missing(flag, usual[0]);
      }
      return index;
    }

    private CommandFailure missing(String flag, String name) {
      return CommandFailure.usage(
          file
              + ": there is no column '"
              + name
              + "'; give "
              + flag
              + " one of "
              + String.join(", ", table.columns()));
    }
  }
}
