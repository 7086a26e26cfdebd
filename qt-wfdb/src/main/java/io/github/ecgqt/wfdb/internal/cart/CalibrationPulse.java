package io.github.ecgqt.wfdb.internal.cart;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.LeadNames;
import io.github.ecgqt.wfdb.internal.SampleSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Philips' carts end a strip with padding and a 1 mV pulse in every lead, which would pass for a
 * beat. Their exports in other formats have it too.
 */
final class CalibrationPulse {
  private static final double TAIL_SECONDS = 1.5;
  private static final double SHORTEST_SECONDS = 0.08;

  /** The zeros on each side of the pulse last at least this long. */
  private static final double MARGIN_SECONDS = 0.04;

  private static final double TOLERANCE_MV = 0.016;

  private CalibrationPulse() {}

  /** Returns where the padding starts, or the whole length if there is no such pulse. */
  static long lengthWithout(SampleSource source, int leads, long length, double fs)
      throws RecordingException {
    int count = (int) Math.min(Math.min(length, 1 << 13), (long) (TAIL_SECONDS * fs));
    List<double[]> tails = new ArrayList<>();
    for (int lead = 0; lead < Math.min(leads, LeadNames.TWELVE.size()); lead++) {
      double[] tail = new double[count];
      source.read(lead, length - count, tail, 0, count);
      if (Arrays.stream(tail).anyMatch(value -> value != 0)) {
        tails.add(tail);
      }
    }
    int fall = startOfLevel(tails, count, 0);
    int rise = startOfLevel(tails, fall, 1);
    int zeros = startOfLevel(tails, rise, 0);
    if (count - fall < MARGIN_SECONDS * fs
        || fall - rise < SHORTEST_SECONDS * fs
        || rise - zeros < MARGIN_SECONDS * fs) {
      return length;
    }
    // Before the zeros, some carts hold their last sample.
    int held = zeros;
    while (held > 1 && isHeld(tails, held - 1)) {
      held--;
    }
    return length - count + held;
  }

  private static int startOfLevel(List<double[]> tails, int end, double millivolts) {
    int start = end;
    while (start > 0 && isLevel(tails, start - 1, millivolts)) {
      start--;
    }
    return start;
  }

  private static boolean isLevel(List<double[]> tails, int at, double millivolts) {
    return tails.stream().allMatch(tail -> Math.abs(tail[at] - millivolts) < TOLERANCE_MV);
  }

  private static boolean isHeld(List<double[]> tails, int at) {
    return tails.stream().allMatch(tail -> tail[at] == tail[at - 1]);
  }
}
