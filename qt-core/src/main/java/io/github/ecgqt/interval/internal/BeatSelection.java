package io.github.ecgqt.interval.internal;

import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.wavelet.internal.Lists;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The beats that a summary rests on, by the {@link CountingRules}; or none. */
public record BeatSelection(List<Integer> indices, Set<QtNote> notes) {
  private static final List<Set<QtNote>> NOTES_BY_TIER =
      List.of(
          Set.of(),
          Set.of(),
          Set.of(QtNote.INCLUDES_BEATS_AFTER_ECTOPIC),
          Set.of(QtNote.LOW_CONFIDENCE));

  public static BeatSelection of(List<Beat> beats, int needed) {
    for (int tier = 0; tier <= CountingRules.LAST_TIER; tier++) {
      List<Integer> chosen = upTo(tier, beats, beat -> true);
      if (chosen.size() >= needed
          && (tier < CountingRules.LAST_TIER
              || Stats.robustSd(chosen.stream().mapToDouble(i -> beats.get(i).qtMs()).toArray())
                  <= CountingRules.MOST_SPREAD_MS)) {
        return new BeatSelection(chosen, NOTES_BY_TIER.get(tier));
      }
    }
    return new BeatSelection(
        upTo(CountingRules.LAST_TIER, beats, beat -> MeasuredBeat.of(beat).isMarkedByHand()),
        Set.of());
  }

  private static List<Integer> upTo(int tier, List<Beat> beats, Predicate<Beat> test) {
    return IntStream.range(0, beats.size())
        .filter(
            i ->
                CountingRules.tier(beats.get(i).status()) <= tier
                    && Double.isFinite(beats.get(i).qtMs())
                    && beats.get(i).qtMs() >= CountingRules.shortestQtMs(beats.get(i))
                    && test.test(beats.get(i)))
        .boxed()
        .collect(Lists.unmodifiable());
  }
}
