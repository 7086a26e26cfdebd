package io.github.ecgqt.cli.internal.result;

import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.eval.Agreement;
import io.github.ecgqt.eval.Measure;
import io.github.ecgqt.eval.Protocol;
import io.github.ecgqt.eval.RecordScore;
import io.github.ecgqt.eval.internal.BeatCounts;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The scores of an evaluation, gathered record by record under the name of each comparison. */
public final class Findings {
  /** Who is compared with whom, in which database. */
  public record Comparison(ReferenceRecord.Kind database, String method, String reference) {
    public String title() {
      return database.title + ": " + method + " against " + reference;
    }
  }

  /** One line of a table. */
  public record Row(Measure measure, String leads, Agreement agreement) {}

  public static final String MANUAL = "manual marks";
  public final Map<Comparison, List<RecordScore>> marks = new LinkedHashMap<>();
  public final Map<String, BeatCounts> beats = new LinkedHashMap<>();

  /** Of the default method, on all leads. */
  public final RhythmCounts rhythm = new RhythmCounts();

  /** By method and noise. */
  public final Map<List<String>, List<RecordScore>> noise = new LinkedHashMap<>();

  public void add(Comparison comparison, RecordScore score) {
    marks.computeIfAbsent(comparison, key -> new ArrayList<>()).add(score);
  }

  public void addAll(Findings other) {
    other.marks.forEach((comparison, scores) -> scores.forEach(score -> add(comparison, score)));
    other.beats.forEach((method, counts) -> beats.merge(method, counts, BeatCounts::plus));
    rhythm.addAll(other.rhythm);
    other.noise.forEach(
        (key, scores) -> noise.computeIfAbsent(key, absent -> new ArrayList<>()).addAll(scores));
  }

  /** Every protocol and lead for the marks that QT rests on, and each lead alone for the others. */
  public static List<Row> rows(Comparison comparison, List<RecordScore> scores) {
    List<Row> rows = new ArrayList<>();
    if (!comparison.reference().equals(MANUAL)) {
      return Stream.of(Measure.T_END, Measure.QRS_ONSET, Measure.QT)
          .map(
              measure ->
                  new Row(
                      measure,
                      Words.key(Protocol.SINGLE),
                      Agreement.of(scores, measure, Protocol.SINGLE)))
          .toList();
    }
    for (Measure measure : List.of(Measure.T_END, Measure.QRS_ONSET, Measure.QT)) {
      for (Protocol protocol : Protocol.values()) {
        rows.add(new Row(measure, Words.key(protocol), Agreement.of(scores, measure, protocol)));
      }
      for (int lead = 0; lead < scores.get(0).leadCount(); lead++) {
        rows.add(new Row(measure, "channel " + lead, Agreement.ofLead(scores, measure, lead)));
      }
    }
    for (Measure measure :
        EnumSet.complementOf(EnumSet.of(Measure.T_END, Measure.QRS_ONSET, Measure.QT))) {
      rows.add(
          new Row(
              measure, Words.key(Protocol.SINGLE), Agreement.of(scores, measure, Protocol.SINGLE)));
    }
    return rows.stream()
        .filter(
            row ->
                row.agreement().foundPercent(Double.POSITIVE_INFINITY) > 0
                    || (row.measure() == Measure.T_END && !row.agreement().pairs().isEmpty()))
        .toList();
  }
}
