package io.github.ecgqt.cli.internal.study;

import io.github.ecgqt.cli.internal.run.CommandFailure;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtRrFit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How a study corrects QT for rate: by a formula, or by each subject's own relation. */
public record RateCorrection(QtCorrection formula, boolean individual) {
  static RateCorrection named(String name) {
    if (name.equalsIgnoreCase("individual")) {
      return new RateCorrection(QtCorrection.FRIDERICIA, true);
    }
    return Stream.of(QtCorrection.values())
        .filter(formula -> formula.name().equalsIgnoreCase(name))
        .map(formula -> new RateCorrection(formula, false))
        .findFirst()
        .orElseThrow(
            () ->
                CommandFailure.usage(
                    "--correction is '"
                        + name
                        + "', but must be bazett, fridericia, framingham, hodges, rautaharju or individual"));
  }

  String title() {
    return "QTc " + (individual ? "individual" : Words.name(formula));
  }

  /** The column that holds such a QTc in CDISC's tables. */
  public String usualColumn() {
    return individual
        ? "QTCI"
        : formula == QtCorrection.BAZETT
            ? "QTCB"
            : formula == QtCorrection.FRIDERICIA ? "QTCF" : title();
  }

  /**
   * A subject's own exponent is fitted to their ECGs without the drug. Where that cannot be done,
   * Fridericia's stands in.
   */
  ToDoubleFunction<Visit> on(
      List<Visit> visits, Predicate<Visit> drugFree, Consumer<String> warnings) {
    Map<String, Optional<QtRrFit>> fits = new TreeMap<>();
    if (individual) {
      visits.stream()
          .collect(
              Collectors.groupingBy(
                  visit -> visit.key().ecg().subject(),
                  Collectors.filtering(drugFree, Collectors.toList())))
          .forEach(
              (subject, free) ->
                  fits.put(
                      subject,
                      QtRrFit.of(
                          free.stream().mapToDouble(Visit::qtMs).toArray(),
                          free.stream().mapToDouble(Visit::rrMs).toArray())));
    }
    List<String> without =
        fits.entrySet().stream()
            .filter(fit -> fit.getValue().isEmpty())
            .map(Map.Entry::getKey)
            .toList();
    if (!without.isEmpty()) {
      warnings.accept(
          "these subjects have under 20 ECGs without the drug, or too even a rate, so Fridericia's formula corrects theirs: "
              + String.join(", ", without));
    }
    return visit ->
        fits.getOrDefault(visit.key().ecg().subject(), Optional.empty())
            .map(fit -> fit.correct(visit.qtMs(), visit.rrMs()))
            .orElseGet(() -> formula.correct(visit.qtMs(), visit.rrMs()));
  }
}
