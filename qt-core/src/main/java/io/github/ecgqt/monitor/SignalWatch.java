package io.github.ecgqt.monitor;

import io.github.ecgqt.common.internal.Gaps;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.UncertaintyLimit;
import io.github.ecgqt.pipeline.internal.SampleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides whether the leads show a heart. */
final class SignalWatch {
  private static final double BLANK_SECONDS = 2;

  /** Enough for {@link Gaps} to tell a flat line from a quiet baseline. */
  private static final double CONTEXT_SECONDS = 6;

  private static final double BEATLESS_SECONDS = 5;
  private static final int BEATS_TO_RETURN = 3;

  private @Nullable String whyLost;
  private double lastSignSeconds;
  private int beatsSinceLoss;

  /** Empty while there is a signal. */
  Optional<String> whyLost() {
    return Optional.ofNullable(whyLost);
  }

  /** Takes the beats that have become final. Noise has peaks too, but no complexes. */
  void see(List<Beat> fresh) {
    for (Beat beat : fresh) {
      if (beat.qrsMs() > 0 && beat.timeSeconds() > lastSignSeconds) {
        // Ectopy of many shapes keeps a signal, but only clean beats bring one back.
        int proof = isClean(beat) ? 1 : 0;
        beatsSinceLoss =
            proof + (beat.timeSeconds() - lastSignSeconds < BEATLESS_SECONDS ? beatsSinceLoss : 0);
        lastSignSeconds = beat.timeSeconds();
      }
    }
  }

  /** A new shape needs a T wave, or it may be the P wave of a heart in standstill. */
  private static boolean isClean(Beat beat) {
    return switch (beat.status()) {
      case NOISY -> false;
      case ECTOPIC, OTHER_CONDUCTION ->
          beat.qtMs() > 0
              && !UncertaintyLimit.GUESS.isPassedBy(beat.marks().tEndUncertaintyMs(), beat.qtMs());
      default -> true;
    };
  }

  /** Returns whether the signal has been lost or has come back. */
  boolean judge(SampleBuffer samples, double beatsKnownSeconds) {
    boolean wasLost = whyLost != null;
    if (isBlank(samples)) {
      // Beats from before the blank may still come in, and are no sign of a return.
      lastSignSeconds = samples.length() / samples.fs() - BLANK_SECONDS;
      lose("every lead is flat, saturated or without samples");
    } else if (beatsKnownSeconds - lastSignSeconds > BEATLESS_SECONDS) {
      lose("no heartbeat can be made out; a lead may be off, or the rhythm may be dangerous");
    } else if (beatsSinceLoss >= BEATS_TO_RETURN) {
      whyLost = null;
    }
    return wasLost != (whyLost != null);
  }

  private void lose(String reason) {
    whyLost = reason;
    beatsSinceLoss = 0;
  }

  private static boolean isBlank(SampleBuffer samples) {
    int blank = Samples.count(BLANK_SECONDS, samples.fs());
    return samples.length() >= blank
        && Arrays.stream(
                samples.since(
                    Math.max(0, samples.length() - Samples.count(CONTEXT_SECONDS, samples.fs()))))
            .allMatch(lead -> Gaps.in(lead, samples.fs()).fill(lead.length - blank, lead.length));
  }
}
