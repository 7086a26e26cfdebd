package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.QtAnalysis;
import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.text.Fields;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.TrendWindow;
import io.github.ecgqt.interval.internal.CountingRules;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The part of the report in which a reader corrects the marks. Without scripts it is a figure. */
final class ReviewPanel {
  /** A drawing takes about 3 kB, and one more for each lead. */
  private static final int KILOBYTES = 600;

  private static final int MOST_WINDOWS = 120;

  /** A beat on offer, and why; as {@code Place} in the scripts. */
  private record Place(int beat, String kind, String label) {}

  private final Result result;
  private final QtAnalysis automatic;
  private final List<Place> places = new ArrayList<>();

  // By identity, as hashing and comparing a day's beats by value is slow.
  private final IdentityHashMap<TrendWindow, Integer> placeOfWindow = new IdentityHashMap<>();
  private final IdentityHashMap<Beat, Integer> indices = new IdentityHashMap<>();

  /** Each window gets a place, or of very many every so many and the longest. */
  ReviewPanel(Result result, List<TrendWindow> windows, Optional<TrendWindow> longest) {
    this.result = result;
    automatic = result.analysis().automatic();
    automatic.beats().forEach(beat -> indices.put(beat, indices.size()));
    int room = Math.max(20, KILOBYTES / (3 + result.channels().size()));
    result
        .representativeBeat()
        .ifPresent(beat -> offer(List.of(beat), 1, "representative", "Representative beat"));
    offer(mostDoubtful(automatic.summary()), room, "counted", "Counted beats, most doubtful first");
    offer(leftOut(), places.isEmpty() ? room : room / 2, "left out", "Beats that were left out");
    int step = windows.size() / MOST_WINDOWS + 1;
    for (int i = 0; i < windows.size(); i++) {
      if (i % step == 0
          || longest
              .map(TrendWindow::startSeconds)
              .equals(Optional.of(windows.get(i).startSeconds()))) {
        offer(windows.get(i));
      }
    }
  }

  private void offer(List<Beat> beats, int most, String kind, String title) {
    int count = Math.min(most, beats.size());
    for (int i = 0; i < count; i++) {
      String number =
          beats.size() == 1
              ? ""
              : ": "
                  + (i + 1)
                  + " of "
                  + count
                  + (count < beats.size() ? ", out of " + beats.size() : "");
      places.add(new Place(indexOf(beats.get(i)), kind, title + number));
    }
  }

  private void offer(TrendWindow window) {
    window
        .summary()
        .representativeBeat()
        .or(
            () ->
                automatic.beats().stream()
                    .filter(beat -> beat.timeSeconds() >= window.startSeconds())
                    .findFirst())
        .ifPresent(
            beat -> {
              placeOfWindow.put(window, places.size());
              places.add(
                  new Place(
                      indexOf(beat),
                      "window",
                      "The window from " + Words.clock(window.startSeconds())));
            });
  }

  private int indexOf(Beat beat) {
    return Objects.requireNonNull(indices.get(beat.automatic()));
  }

  Optional<Integer> placeOf(TrendWindow window) {
    return Optional.ofNullable(placeOfWindow.get(window));
  }

  /** The counted beats. A method without an uncertainty is doubtful where it strays. */
  static List<Beat> mostDoubtful(QtSummary summary) {
    ToDoubleFunction<Beat> doubt =
        beat ->
            beat.marks().tEndUncertaintyMs() > 0
                ? beat.marks().tEndUncertaintyMs()
                : Math.abs(beat.qtMs() - summary.qtMs());
    return summary.countedBeats().stream()
        .sorted(Comparator.comparingDouble(doubt).reversed())
        .toList();
  }

  /** First those that would count once they are marked, and of these the surest. */
  private List<Beat> leftOut() {
    BitSet counted = new BitSet();
    automatic.summary().countedBeats().forEach(beat -> counted.set(indexOf(beat)));
    return automatic.beats().stream()
        .filter(beat -> !counted.get(indexOf(beat)))
        .sorted(
            Comparator.<Beat>comparingInt(
                    beat -> CountingRules.tier(CountingRules.onceMarked(beat.status())))
                .thenComparing(beat -> beat.status() == BeatStatus.INCOMPLETE)
                .thenComparingDouble(beat -> beat.marks().tEndUncertaintyMs()))
        .toList();
  }

  /** For the template {@code review}. */
  Fields fields(Tracings tracings) {
    List<Fields> offered =
        places.stream()
            .map(
                place ->
                    Fields.of("beat", place.beat())
                        .and("kind", place.kind())
                        .and("label", place.label()))
            .toList();
    Fields fields = Fields.of("data", Page.data(ReviewData.of(result, offered))).and("first", null);
    if (places.isEmpty()) {
      return fields;
    }
    Overlay overlay = new Overlay(result, automatic.beats().get(places.get(0).beat()));
    List<String> drawings =
        places.stream()
            .map(
                place ->
                    overlay.of(result.analysis().beats().get(place.beat()))
                        + (place.kind().equals("window") ? tracings.stripAround(place.beat()) : ""))
            .toList();
    return fields
        .and("title", places.get(0).label())
        .and("caption", overlay.caption())
        .and("first", drawings.get(0))
        .and("others", drawings.subList(1, drawings.size()));
  }
}
