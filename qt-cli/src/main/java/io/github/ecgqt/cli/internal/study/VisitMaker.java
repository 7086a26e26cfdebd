package io.github.ecgqt.cli.internal.study;

import io.github.ecgqt.cli.internal.result.ChannelSource;
import io.github.ecgqt.cli.internal.result.InMillivolts;
import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.LeadSource;
import io.github.ecgqt.interval.MedianBeat;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.study.StudyRow;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Makes visits of one measured recording.
 *
 * @param withTraces whether a report may show their beats
 */
record VisitMaker(Result result, Endpoint endpoint, boolean withTraces) {
  /** The place is empty, or says where in a Holter the beats lie. */
  Visit of(int line, StudyRow key, QtSummary summary, String place) {
    double value =
        endpoint == Endpoint.QTC
            ? Double.NaN
            : result.shapeOf(summary).map(endpoint::of).orElse(Double.NaN);
    return new Visit(
        line,
        key.withValue(value)
            .withIntervals(
                summary.qtMs(), summary.isMeasurable() ? summary.correctionRrMs() : Double.NaN),
        summary.prMs(),
        summary.qrsMs(),
        result.path() + place,
        Stream.concat(
                summary.notes().stream().map(Words::key),
                Stream.of("not_measurable").filter(note -> !summary.isMeasurable()))
            .toList(),
        withTraces ? trace(summary) : Optional.empty());
  }

  private Optional<Visit.Trace> trace(QtSummary summary) {
    int lead = result.leadsToShow().get(0);
    LeadSource source = new InMillivolts(new ChannelSource(result.recording(), result.channels()));
    return MedianBeat.of(summary, lead, source)
        .map(beat -> new Visit.Trace(beat, result.lead(lead).name(), result.fs()));
  }
}
