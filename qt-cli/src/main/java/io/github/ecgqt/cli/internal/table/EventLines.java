package io.github.ecgqt.cli.internal.table;

import io.github.ecgqt.cli.internal.text.Fields;
import io.github.ecgqt.cli.internal.text.Json;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.MedianBeat;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.monitor.MonitorEvent;
import io.github.ecgqt.monitor.MonitorState;
import io.github.ecgqt.monitor.QtReading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A monitor's event as one line. */
public final class EventLines {
  private EventLines() {}

  public static String json(MonitorEvent event, boolean withBeats) {
    Map<String, @Nullable Object> fields = event.toMap();
    if (withBeats) {
      event
          .reading()
          .ifPresent(
              reading ->
                  fields.put(
                      "median_beats",
                      reading.medianBeats().stream().map(EventLines::json).toList()));
    }
    return Json.line(fields);
  }

  private static Fields json(MedianBeat beat) {
    return Fields.of("qrs_onset", beat.marks().qrs().onset())
        .and("t_end", beat.marks().t().end())
        .and("samples", Arrays.stream(beat.samples()).boxed().toList());
  }

  public static String text(MonitorEvent event) {

    String kind = Words.label(event.kind());
    return Words.clock(Math.rint(event.timeSeconds()))
        + "  "
        + event
            .reason()
            .map(
                why ->
                    (event.kind() == MonitorEvent.Kind.ALARM
                                || event.kind() == MonitorEvent.Kind.CANNOT_ALARM
                            ? kind.toUpperCase(Locale.ROOT)
                            : kind)
                        + ": "
                        + why)
            .orElseGet(() -> text(event.reading().orElseThrow(), event.state()));
  }

  private static String text(QtReading reading, MonitorState state) {
    QtSummary summary = reading.summary();
    List<String> parts =
        new ArrayList<>(
            List.of(
                "QTc " + Words.ms(reading.qtcMs()),
                "QT "
                    + Words.fixed(summary.qtMs(), 0)
                    + " +/- "
                    + Words.ms(summary.uncertaintyMs()),
                Words.fixed(summary.heartRateBpm(), 0) + " bpm"));
    if (!Double.isNaN(state.baselineMs())) {
      parts.add("baseline " + Words.ms(state.baselineMs()));
    }
    parts.addAll(TerminalSummary.shortNotes(summary));
    return String.join(", ", parts) + (state.isAlarming() ? "; the alarm is on" : "");
  }
}
