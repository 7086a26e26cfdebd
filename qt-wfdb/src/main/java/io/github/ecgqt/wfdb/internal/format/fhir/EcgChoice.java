package io.github.ecgqt.wfdb.internal.format.fhir;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.cart.Element;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/**
 * Collects all sampled data of a file, and chooses one patient's one ECG. It names what it leaves.
 */
final class EcgChoice {
  /** A segment that starts up to this long after the last one's end goes on with it. */
  private static final double LONGEST_GAP_SECONDS = 10;

  /** An ECG with less than this share of the largest one's samples is a stub. */
  private static final double LEAST_SHARE = 0.1;

  private final Input input;
  private final List<SampledPart> parts = new ArrayList<>();
  private final Set<SampledPart> withdrawn = new HashSet<>();
  private double fs = Double.NaN;

  EcgChoice(Input input, List<Element> roots) throws RecordingException {
    this.input = input;
    roots.forEach(root -> collect(root, "", false));
    if (!parts.isEmpty() && withdrawn.size() == parts.size()) {
      throw new RecordingException(
          input.file(), "its Observations are all withdrawn; export one that is valid");
    }
    keep(part -> !withdrawn.contains(part), "withdrawn");
    int best = parts.stream().mapToInt(SampledPart::likenessToEcg).max().orElse(0);
    Set<Element> ecgs =
        parts.stream()
            .filter(part -> part.likenessToEcg() == best)
            .map(SampledPart::observation)
            .collect(Collectors.toSet());
    keep(
        part -> ecgs.contains(part.observation()) && part.likenessToEcg() >= Math.min(1, best),
        "no ECG lead");
    if (!parts.isEmpty()) {
      String patient = parts.get(0).patient();
      keep(part -> part.patient().equals(patient), "of another patient");
      keepCommonestRate();
      Set<SampledPart> first = Set.copyOf(firstEcg());
      keep(first::contains, "of an ECG at another time");
    }
  }

  /** In order of time. */
  List<SampledPart> parts() {
    return parts;
  }

  double fs() {
    return fs;
  }

  private void collect(Element element, String outerPatient, boolean outerWithdrawn) {
    String own =
        SampledPart.value(
            element, "subject/reference", "subject/identifier/value", "subject/display");
    String patient = own.isEmpty() ? outerPatient : own;
    boolean isWithdrawn =
        outerWithdrawn
            || SampledPart.value(element, "status").matches("entered-in-error|cancelled");
    if (element.first("valueSampledData").exists()) {
      SampledPart part =
          new SampledPart(element, element.is("component") ? element.parent() : element, patient);
      parts.add(part);
      if (isWithdrawn) {
        withdrawn.add(part);
      }
    }
    element.children().forEach(child -> collect(child, patient, isWithdrawn));
  }

  private void keep(Predicate<SampledPart> test, String whatTheRestAre) {
    int before = parts.size();
    parts.removeIf(test.negate());
    if (parts.size() < before) {
      input.warn(
          "sampled data that are "
              + whatTheRestAre
              + " are not read: "
              + (before - parts.size())
              + " of "
              + before
              + " series");
    }
  }

  private void keepCommonestRate() {
    Map<Double, Long> samples = new LinkedHashMap<>();
    parts.forEach(part -> samples.merge(part.rate(warning -> {}), part.count(), Long::sum));
    fs = Collections.max(samples.entrySet(), Map.Entry.comparingByValue()).getKey();
    keep(part -> !Input.differ(part.rate(warning -> {}), fs), "at another rate");
    parts.get(0).rate(input::warn);
  }

  /**
   * Observations belong together if they overlap or follow each other. Without a time, only other
   * leads do.
   */
  private List<SampledPart> firstEcg() {
    parts.sort(Comparator.comparingDouble(SampledPart::startSeconds));
    List<List<SampledPart>> ecgs = new ArrayList<>();
    Set<String> leads = new HashSet<>();
    double end = Double.NaN;
    SampledPart last = null;
    for (SampledPart part : parts) {
      boolean isOtherLead =
          last != null
              && Double.isNaN(part.startSeconds())
              && part.time().equals(last.time())
              && !part.lead().isEmpty()
              && !leads.contains(part.lead());
      if (last == null
          || !(part.observation().equals(last.observation())
              || isOtherLead
              || part.startSeconds() <= end + LONGEST_GAP_SECONDS)) {
        ecgs.add(new ArrayList<>());
        leads.clear();
        end = part.startSeconds();
      }
      ecgs.get(ecgs.size() - 1).add(part);
      leads.add(part.lead());
      end = Math.max(end, part.startSeconds() + part.count() / part.number(1, "dimensions") / fs);
      last = part;
    }
    ToLongFunction<List<SampledPart>> size =
        ecg -> ecg.stream().mapToLong(SampledPart::count).sum();
    long largest = ecgs.stream().mapToLong(size).max().orElse(0);
    return ecgs.stream()
        .filter(ecg -> size.applyAsLong(ecg) >= LEAST_SHARE * largest)
        .findFirst()
        .orElseThrow();
  }
}
