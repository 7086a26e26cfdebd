package io.github.ecgqt.interval.internal;

import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.rhythm.internal.Rhythm;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says in English why a summary has no QT. */
public final class NotMeasurable {
  private NotMeasurable() {}

  public static String why(List<Beat> beats, boolean sparse, Map<BeatStatus, Integer> leftOut) {
    if (beats.isEmpty()) {
      return "no beats were found";
    }
    if (2 * leftOut.getOrDefault(BeatStatus.RATE_OUT_OF_RANGE, 0) >= beats.size()) {
      return "the heart rate is out of range, over "
          + Rhythm.HIGHEST_BPM
          + " bpm; if the heart is a human one, check the sampling rate";
    }
    long cut =
        IntStream.range(1, beats.size() - 1)
            .filter(
                i ->
                    Double.isNaN(beats.get(i).rrMs())
                        || beats.get(i).status() == BeatStatus.INCOMPLETE)
            .count();
    String gaps =
        cut > 0 && 4 * cut >= beats.size() - 2
            ? "; gaps in the signal cut into "
                + cut
                + " of the beats, and short gaps can be bridged"
            : "";
    return (sparse ? tooSparse(beats.size()) : tooFew(beats.size(), leftOut))
        + gaps
        + (lackComplexes(beats)
            ? "; most show no QRS complex, and may be noise, P waves or pacing spikes alone"
            : "");
  }

  private static boolean lackComplexes(List<Beat> beats) {
    return 2
            * beats.stream()
                .filter(beat -> beat.status() == BeatStatus.NOISY)
                .filter(beat -> Double.isNaN(beat.marks().qrs().onset()))
                .count()
        > beats.size();
  }

  private static String tooSparse(int beats) {
    return "the "
        + (beats == 1 ? "one beat found covers" : beats + " beats found cover")
        + " too little of the recording";
  }

  private static String tooFew(int beats, Map<BeatStatus, Integer> leftOut) {
    int usable = beats - leftOut.values().stream().mapToInt(Integer::intValue).sum();
    String reasons =
        leftOut.entrySet().stream()
            .map(entry -> entry.getValue() + " " + entry.getKey().text())
            .collect(Collectors.joining(", "));
    return usable
        + " of "
        + beats
        + " beats can be used, and "
        + CountingRules.needed(beats)
        + " are needed"
        + (reasons.isEmpty() ? "" : " (" + reasons + ")");
  }
}
