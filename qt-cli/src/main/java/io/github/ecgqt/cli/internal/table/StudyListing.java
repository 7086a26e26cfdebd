package io.github.ecgqt.cli.internal.table;

import io.github.ecgqt.cli.internal.study.Endpoint;
import io.github.ecgqt.cli.internal.study.StudyResult;
import io.github.ecgqt.cli.internal.study.Visit;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.study.Omission;
import io.github.ecgqt.study.StudyEcg;
import io.github.ecgqt.study.StudyRow;
import io.github.ecgqt.study.internal.StudyArm;
import io.github.ecgqt.wfdb.internal.CsvCells;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A study's ECGs, one to a row. The columns are promised, and new ones go last. */
public final class StudyListing {
  public static final String HEADER =
      "line,subject,treatment,dose,period,day,time_h,recording,qt_ms,rr_ms,qtc_ms,pr_ms,qrs_ms,j_tpeakc_ms,tpeak_tend_ms,concentration,concentration_unit,notes,counted,reason\n";

  private StudyListing() {}

  public static Stream<List<String>> rows(StudyResult result) {
    Set<Integer> disagreeing =
        result.findings().disagreeingReplicates().stream()
            .flatMap(List::stream)
            .collect(Collectors.toSet());
    Map<String, String> units =
        result.arms().stream().collect(Collectors.toMap(StudyArm::name, StudyArm::unit));
    return IntStream.range(0, result.findings().rows().size())
        .mapToObj(
            index -> {
              Visit visit = result.visit(index);
              StudyRow row = result.findings().rows().get(index);
              StudyEcg ecg = row.ecg();
              Function<Endpoint, Double> value =
                  endpoint -> endpoint == result.endpoint() ? ecg.qtcMs() : Double.NaN;
              Optional<Omission> omission =
                  Optional.ofNullable(result.findings().leftOut().get(index));
              return Stream.of(
                      visit.line(),
                      ecg.subject(),
                      ecg.treatment(),
                      row.dose(),
                      row.period(),
                      row.day(),
                      ecg.timeHours(),
                      visit.recording(),
                      row.qtMs(),
                      row.rrMs(),
                      value.apply(Endpoint.QTC),
                      visit.prMs(),
                      visit.qrsMs(),
                      value.apply(Endpoint.J_TPEAKC),
                      value.apply(Endpoint.TPEAK_TEND),
                      CsvCells.number(ecg.concentration()),
                      units.getOrDefault(ecg.treatment(), ""),
                      Stream.concat(
                              visit.notes().stream(),
                              Stream.of("replicates_disagree")
                                  .filter(note -> disagreeing.contains(index)))
                          .toList(),
                      omission.map(why -> why.countsPartly() ? "partly" : "no").orElse("yes"),
                      omission.map(Words::key))
                  .map(
                      cell ->
                          cell instanceof Integer number
                              ? number.toString()
                              : ResultTables.cell(cell))
                  .toList();
            });
  }
}
