package io.github.ecgqt.cli.internal.table;

import io.github.ecgqt.QtAnalysis;
import io.github.ecgqt.cli.internal.result.MarkConversion;
import io.github.ecgqt.cli.internal.result.Measurement;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.wfdb.AnnotationSet;
import io.github.ecgqt.wfdb.Measurements;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A recording as HL7 aECG, with one annotation set for each result and each reading of it. */
public final class AecgOutput {
  private final Path target;
  private final List<AnnotationSet> sets = new ArrayList<>();

  public AecgOutput(Path target) {
    this.target = target;
  }

  public void add(Measurement result) {
    add(result, AnnotationSet.Author.DEVICE, result.analysis().automatic());
    if (!result.corrections().isEmpty()) {
      add(result, AnnotationSet.Author.PERSON, result.analysis());
    }
  }

  private void add(Measurement result, AnnotationSet.Author author, QtAnalysis analysis) {
    QtSummary summary = analysis.summary();
    AnnotationSet set =
        AnnotationSet.of(
            author,
            analysis.beats().stream()
                .filter(beat -> beat.status() != BeatStatus.REJECTED)
                .map(beat -> MarkConversion.toAnnotated(beat.marks()))
                .toList(),
            Measurements.none()
                .withHeartRateBpm(summary.heartRateBpm())
                .withQtMs(summary.qtMs())
                .withQtcMs(summary.qtcMs(QtCorrection.BAZETT))
                .withQrsMs(summary.median(Beat::qrsMs))
                .withPrMs(summary.prMs()));
    sets.add(result.channel().map(set::inChannel).orElse(set));
  }

  /** Returns the warnings. */
  public List<String> write(Recording recording) throws IOException {
    Files.createDirectories(target.toAbsolutePath().resolveSibling(".").normalize());
    return Recordings.writeAecg(recording, sets, target).stream()
        .map(loss -> target + ": " + loss)
        .toList();
  }
}
