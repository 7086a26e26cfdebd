package io.github.ecgqt.cli.internal.study;

import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.study.Baseline;
import io.github.ecgqt.study.Omission;
import io.github.ecgqt.study.StudyFindings;
import io.github.ecgqt.study.internal.StudyArm;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * All that the views of a study show.
 *
 * @param interval the name of the QTc, or of another endpoint
 * @param method the method that measured the recordings, unless the table gave the intervals
 * @param read the visits, in the order of the findings' rows
 * @param replicates how many strips stand for a Holter's time; 0 for hours, and -1 without Holters
 * @param baseline what changes are counted from
 * @param concentrations further ones at which the model is read
 * @param arms each treatment's results
 */
public record StudyResult(
    String interval,
    Endpoint endpoint,
    Optional<String> method,
    StudyRecordings.Visits read,
    int replicates,
    Baseline baseline,
    List<Double> concentrations,
    StudyFindings findings,
    List<StudyArm> arms) {
  public static final String HEART_RATE = "heart_rate_bpm";

  public boolean hasBaseline() {
    return !baseline.equals(Baseline.none());
  }

  public boolean isOfQtc() {
    return endpoint == Endpoint.QTC;
  }

  public boolean isControl(StudyArm arm) {
    return findings.positiveControl().filter(arm.name()::equals).isPresent();
  }

  public Visit visit(int row) {
    return read.visits().get(row);
  }

  /** The table's lines that were not used, by the reason. */
  public Map<Omission, List<Integer>> leftOutLines() {
    Map<Omission, List<Integer>> lines = new EnumMap<>(Omission.class);
    leftOut()
        .forEach(
            (reason, visits) ->
                lines.put(reason, visits.stream().map(Visit::line).distinct().toList()));
    return lines;
  }

  private Map<Omission, List<Visit>> leftOut() {
    Map<Omission, List<Visit>> byReason = new EnumMap<>(Omission.class);
    findings
        .leftOut()
        .forEach(
            (row, reason) ->
                byReason.computeIfAbsent(reason, key -> new ArrayList<>()).add(visit(row)));
    return byReason;
  }

  List<String> leftOutWarnings() {
    List<String> warnings = new ArrayList<>();
    leftOut()
        .forEach(
            (reason, omitted) ->
                warnings.add(
                    omitted.size()
                        + " of "
                        + read.visits().size()
                        + " ECGs are left out ("
                        + omitted.stream()
                            .map(visit -> visit.row().ecg().treatment())
                            .distinct()
                            .collect(Collectors.joining(", "))
                        + "; "
                        + Words.lines(omitted.stream().map(Visit::line).toList())
                        + "): "
                        + reason.text().replace("no value", "no " + endpoint.label)));
    return warnings;
  }
}
