package io.github.ecgqt.cli.internal.page;

import io.github.ecgqt.QtAnalysis;
import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.text.Fields;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.Correction;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.interval.TrendWindow;
import io.github.ecgqt.interval.internal.CountingRules;
import io.github.ecgqt.interval.internal.MeasuredBeat;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The part of the report in which a reader corrects the marks. Without scripts it is a figure. */
final class ReviewPanel {
  /** A drawing takes about 3 kB, and one more for each lead. */
  private static final int KILOBYTES = 600;

  private static final int MOST_WINDOWS = 120;
  private static final int NO_WINDOW = -1;

  /** The beats that can follow one: all of its shape, or those from one sample up to another. */
  record Reach(String scope, double from, double to) {
    static final Reach ALL = new Reach("template", 0, Double.POSITIVE_INFINITY);

    static Reach window(double from, double to) {
      return new Reach("window", from, to);
    }

    static Reach of(Correction leader) {
      return leader.scope() == Correction.Scope.TEMPLATE ? ALL : window(leader.from(), leader.to());
    }
  }

  /** A beat on offer, as {@code Place} in the scripts. */
  record Place(int beat, String label, Reach reach, boolean together, int window) {}

  private final Result result;
  private final QtAnalysis automatic;
  private final List<Place> places = new ArrayList<>();

  private final List<TrendWindow> windows;
  private final double[] rPeaks;

  /** In a part, a mark moves no further than the reader can see. */
  private final Reach usualReach;

  /** The beats on which the readers have marked a reach. */
  private final Map<Reach, Integer> leaders = new HashMap<>();

  // By identity, as hashing and comparing a day's beats by value is slow.
  private final IdentityHashMap<TrendWindow, Integer> placeOfWindow = new IdentityHashMap<>();
  private final IdentityHashMap<Beat, Integer> indices = new IdentityHashMap<>();

  /** Each window gets a place, or of very many every so many, the longest and the corrected. */
  ReviewPanel(Result result, List<TrendWindow> windows, Optional<TrendWindow> longest) {
    this.result = result;
    this.windows = windows;
    automatic = result.analysis().automatic();
    automatic.beats().forEach(beat -> indices.put(beat, indices.size()));
    rPeaks = MeasuredBeat.values(automatic.beats(), beat -> beat.marks().rPeak());
    usualReach =
        result.to() - result.from() < result.lead(0).length()
            ? Reach.window((double) result.from(), (double) result.to())
            : Reach.ALL;
    List<Correction> corrections =
        result.corrections().stream().filter(line -> beatOf(line) >= 0).toList();
    corrections.stream()
        .filter(CountingRules::leads)
        .forEach(line -> leaders.putIfAbsent(Reach.of(line), beatOf(line)));
    Map<Reach, Integer> windowOfReach = new HashMap<>();
    windows.forEach(window -> windowOfReach.put(reachOf(window), windowOfReach.size()));

    int room = Math.max(20, KILOBYTES / (3 + result.channels().size()));
    result
        .representativeBeat()
        .map(this::indexOf)
        .ifPresent(
            beat ->
                places.add(
                    new Place(
                        leaders.getOrDefault(usualReach, beat),
                        "Representative beat",
                        usualReach,
                        true,
                        NO_WINDOW)));
    boolean isMeasurable = !places.isEmpty();
    for (int i = 0; i < corrections.size(); i++) {
      Correction line = corrections.get(i);
      Reach reach = CountingRules.leads(line) ? Reach.of(line) : usualReach;
      String label =
          "Corrected beats: "
              + (i + 1)
              + " of "
              + corrections.size()
              + " ("
              + Words.key(line.scope())
              + (line.reader().isEmpty() ? "" : ", " + line.reader())
              + ")";
      places.add(
          new Place(
              beatOf(line),
              label,
              reach,
              CountingRules.leads(line),
              CountingRules.leads(line)
                  ? windowOfReach.getOrDefault(reach, NO_WINDOW)
                  : NO_WINDOW));
    }
    offer(mostDoubtful(automatic.summary()), room, "Counted beats, most doubtful first");
    offer(leftOut(), isMeasurable ? room / 2 : room, "Beats that were left out");
    int step = windows.size() / MOST_WINDOWS + 1;
    for (int i = 0; i < windows.size(); i++) {
      TrendWindow window = windows.get(i);
      if (i % step == 0
          || leaders.containsKey(reachOf(window))
          || longest.map(TrendWindow::startSeconds).equals(Optional.of(window.startSeconds()))) {
        offerWindow(i);
      }
    }
  }

  /** The index of a correction's beat, or -1 if that lies outside the part. */
  private int beatOf(Correction line) {
    double reach = CountingRules.CORRECTION_REACH_SECONDS * result.fs();
    int beat = CountingRules.nearest(rPeaks, line.rPeak());
    return beat >= 0 && Math.abs(rPeaks[beat] - line.rPeak()) <= reach ? beat : -1;
  }

  private Reach reachOf(TrendWindow window) {
    return Reach.window(
        Math.max((double) result.from(), Math.floor(window.startSeconds() * result.fs())),
        Math.min((double) result.to(), Math.ceil(window.endSeconds() * result.fs())));
  }

  private void offer(List<Beat> beats, int most, String title) {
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
      places.add(new Place(indexOf(beats.get(i)), title + number, usualReach, false, NO_WINDOW));
    }
  }

  /** With the beat that it was corrected on, or else a typical one, or else its first. */
  private void offerWindow(int index) {
    TrendWindow window = windows.get(index);
    Reach reach = reachOf(window);
    int near = CountingRules.nearest(rPeaks, reach.from());
    int beat =
        window
            .summary()
            .representativeBeat()
            .map(this::indexOf)
            .orElse(rPeaks[near] < reach.from() ? near + 1 : near);
    placeOfWindow.put(window, places.size());
    places.add(
        new Place(
            leaders.getOrDefault(reach, beat),
            "The window from " + Words.clock(window.startSeconds()),
            reach,
            true,
            index));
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
    Fields fields =
        Fields.of("data", Page.data(ReviewData.of(result, windows, places))).and("first", null);
    if (places.isEmpty()) {
      return fields;
    }
    Overlay overlay = new Overlay(result, automatic.beats().get(places.get(0).beat()));
    List<String> drawings =
        places.stream()
            .map(
                place ->
                    overlay.of(result.analysis().beats().get(place.beat()))
                        + (place.window() != NO_WINDOW ? tracings.stripAround(place.beat()) : ""))
            .toList();
    return fields
        .and("title", places.get(0).label())
        .and("caption", overlay.caption())
        .and("first", drawings.get(0))
        .and("others", drawings.subList(1, drawings.size()));
  }
}
