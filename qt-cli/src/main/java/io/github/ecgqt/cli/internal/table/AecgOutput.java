package io.github.ecgqt.cli.internal.table;

import io.github.ecgqt.QtAnalysis;
import io.github.ecgqt.cli.internal.result.MarkConversion;
import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.wfdb.AnnotationSet;
import io.github.ecgqt.wfdb.Measurements;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A recording as HL7 aECG, with one annotation set for each result and each reading of it. */
public final class AecgOutput {
  private final Path target;
  private final List<AnnotationSet> sets = new ArrayList<>();

  public AecgOutput(Path target) {
    this.target = target;
  }

  public void add(Result result) {
    add(result, AnnotationSet.Author.DEVICE, result.analysis().automatic());
    if (!result.corrections().isEmpty()) {
      add(result, AnnotationSet.Author.PERSON, result.analysis());
    }
  }

  private void add(Result result, AnnotationSet.Author author, QtAnalysis analysis) {
    QtSummary summary = analysis.summary();
    Set<Beat> counted = new HashSet<>(summary.countedBeats());
    List<Beat> beats =
        analysis.beats().stream().filter(beat -> beat.status() != BeatStatus.REJECTED).toList();
    // Other programs take intervals from all marks, so a beat that does not count gets only its R
    // peak.
    AnnotationSet set =
        AnnotationSet.of(
                author,
                beats.stream()
                    .map(
                        beat ->
                            MarkConversion.toAnnotated(
                                counted.contains(beat)
                                    ? beat.marks()
                                    : BeatMarks.at(beat.marks().rPeak())))
                    .toList(),
                Measurements.none()
                    .withHeartRateBpm(summary.heartRateBpm())
                    .withQtMs(summary.qtMs())
                    .withQtcMs(summary.qtcMs(QtCorrection.BAZETT))
                    .withQrsMs(summary.qrsMs())
                    .withPrMs(summary.prMs()))
            .withBeatTypes(beats.stream().map(beat -> type(beat, summary)).toList());
    sets.add(result.channel().map(set::inChannel).orElse(set));
  }

  /** In aECG, normal means sinus and normally conducted. Noise hides a beat's type. */
  private static String type(Beat beat, QtSummary summary) {
    boolean isSinus =
        Collections.disjoint(
            summary.notes(),
            Set.of(QtNote.PACED, QtNote.WIDE_QRS, QtNote.ATRIAL_FIBRILLATION_OR_FLUTTER));
    return switch (beat.status()) {
      case ECTOPIC, OTHER_CONDUCTION -> "ABNORMAL";
      case OK, AFTER_ECTOPIC, AFTER_PAUSE -> isSinus ? "NORMAL" : "DOMINANT";
      default -> "";
    };
  }

  /** Returns the warnings. */
  public List<String> write(Recording recording) throws IOException {
    Files.createDirectories(target.toAbsolutePath().resolveSibling(".").normalize());
    return Recordings.writeAecg(recording, sets, target).stream()
        .map(loss -> target + ": " + loss)
        .toList();
  }
}
