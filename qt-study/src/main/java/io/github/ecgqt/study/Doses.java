package io.github.ecgqt.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** Splits a study by the doses of one treatment. */
final class Doses {

  static final String NAMELESS = "(no dose)";

  private Doses() {}

  static Map<String, DrugStudy> split(DrugStudy study, String treatment) {
    List<StudyRow> rows = study.all.rows;
    Map<String, Set<List<String>>> periods = new TreeMap<>();
    study.all.later.stream()
        .mapToObj(rows::get)
        .filter(row -> row.ecg().treatment().equals(treatment) && !row.dose().isEmpty())
        .forEach(
            row ->
                periods.computeIfAbsent(row.dose(), dose -> new HashSet<>()).add(row.periodKey()));
    Set<List<String>> nameless =
        study.all.later.stream()
            .mapToObj(rows::get)
            .filter(row -> row.ecg().treatment().equals(treatment))
            .map(StudyRow::periodKey)
            .collect(Collectors.toCollection(HashSet::new));
    periods.values().forEach(nameless::removeAll);
    if (!periods.isEmpty() && !nameless.isEmpty()) {
      periods.put(NAMELESS, nameless);
    }
    List<Map.Entry<String, DrugStudy>> doses = new ArrayList<>();
    periods.forEach(
        (dose, own) -> {
          IntPredicate belongs =
              i ->
                  !rows.get(i).ecg().treatment().equals(treatment)
                      || rows.get(i).dose().equals(dose)
                      || (!periods.containsKey(rows.get(i).dose())
                          && own.contains(rows.get(i).periodKey()));
          DrugStudy alone =
              periods.size() == 1
                  ? study
                  : study.with(new Changes(rows, belongs, study.all.baseline));
          if (alone.treatments().contains(treatment)) {
            doses.add(Map.entry(dose, alone));
          }
        });
    // A dose that lost all its rows, as one that shares another's baseline does, must not drop out
    // of the verdict.
    if (doses.isEmpty() || doses.size() < periods.size()) {
      return Map.of("", study);
    }
    boolean measured = doses.stream().anyMatch(dose -> dose.getValue().cmax(treatment) > 0);
    doses.sort(
        Comparator.comparingDouble(
            dose ->
                measured
                    ? orZero(dose.getValue().cmax(treatment))
                    : dose.getValue().changeFromBaseline(treatment).stream()
                        .mapToDouble(effect -> effect.changeMs().value())
                        .max()
                        .orElse(0)));
    Map<String, DrugStudy> sorted = new LinkedHashMap<>();
    doses.forEach(dose -> sorted.put(dose.getKey(), dose.getValue()));
    return Collections.unmodifiableMap(sorted);
  }

  private static double orZero(double cmax) {
    return cmax > 0 ? cmax : 0;
  }

  /** Whether a dose's later rows name several, as they do where the split has failed. */
  static boolean arePooled(DrugStudy dose, String treatment) {
    return dose.all.later.stream()
            .mapToObj(dose.all.rows::get)
            .filter(row -> row.ecg().treatment().equals(treatment) && !row.dose().isEmpty())
            .map(StudyRow::dose)
            .distinct()
            .count()
        > 1;
  }
}
