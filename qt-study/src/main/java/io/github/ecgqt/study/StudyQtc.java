package io.github.ecgqt.study;

import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtRrFit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Gives a study's rows their QTc, and finds those that cannot be true. */
final class StudyQtc {
  /** Well above the QTc of any patient, so that no real long QT is dropped. */
  private static final double LONGEST_MS = 900;

  private StudyQtc() {}

  static List<StudyRow> corrected(
      List<StudyRow> rows, StudyPlan plan, Predicate<String> isPlacebo, Consumer<String> warnings) {
    Map<String, QtRrFit> fits =
        plan.correction == null ? ownFits(rows, plan.baseline, isPlacebo, warnings) : Map.of();
    QtCorrection formula = plan.correction == null ? QtCorrection.FRIDERICIA : plan.correction;
    return rows.stream()
        .map(
            row -> {
              QtRrFit fit = fits.get(row.ecg().subject());
              return !Double.isNaN(row.ecg().qtcMs())
                  ? row
                  : row.withValue(
                      fit == null
                          ? formula.correct(row.qtMs(), row.rrMs())
                          : fit.correct(row.qtMs(), row.rrMs()));
            })
        .toList();
  }

  /** From the ECGs under placebo, and before a period's first dose. */
  private static Map<String, QtRrFit> ownFits(
      List<StudyRow> rows,
      Baseline baseline,
      Predicate<String> isPlacebo,
      Consumer<String> warnings) {
    BitSet dosed =
        new Changes(
                rows,
                row -> true,
                baseline.kind == Baseline.Kind.NONE ? Baseline.beforeDose(0) : baseline)
            .later;
    Map<String, List<StudyRow>> drugFree = new TreeMap<>();
    for (int i = 0; i < rows.size(); i++) {
      StudyEcg ecg = rows.get(i).ecg();
      List<StudyRow> own = drugFree.computeIfAbsent(ecg.subject(), subject -> new ArrayList<>());
      if (!dosed.get(i) || isPlacebo.test(ecg.treatment())) {
        own.add(rows.get(i));
      }
    }
    Map<String, QtRrFit> fits = new HashMap<>();
    drugFree.forEach(
        (subject, own) ->
            QtRrFit.of(
                    own.stream().mapToDouble(StudyRow::qtMs).toArray(),
                    own.stream().mapToDouble(StudyRow::rrMs).toArray())
                .ifPresent(fit -> fits.put(subject, fit)));
    drugFree.keySet().removeAll(fits.keySet());
    if (!drugFree.isEmpty()) {
      warnings.accept(
          "these subjects have under 20 ECGs without the drug, or too even a rate, so Fridericia's formula corrects theirs: "
              + String.join(", ", drugFree.keySet()));
    }
    return fits;
  }

  static BitSet impossible(List<StudyRow> rows) {
    double shortestMs =
        Stats.median(Stats.finite(rows.stream().mapToDouble(row -> row.ecg().qtcMs()).toArray()))
            / 2;
    BitSet impossible = new BitSet();
    for (int i = 0; i < rows.size(); i++) {
      double qtcMs = rows.get(i).ecg().qtcMs();
      impossible.set(
          i, qtcMs > LONGEST_MS || rows.get(i).qtMs() > LONGEST_MS || qtcMs < shortestMs);
    }
    return impossible;
  }
}
