package io.github.ecgqt.bench.data;

import io.github.ecgqt.common.internal.Samples;

/**
 * Moves T waves in time and leaves the R peaks where they are. Times are seconds after the R peak.
 *
 * <p>The stretch from {@code start} to {@code hinge} gives way, and that from {@code hinge} to
 * {@code end} moves as a whole. If there is room up to {@code guard} before the next R peak, the
 * time axis is warped. If not, the wave is lifted off its baseline and laid over what follows, such
 * as the next P wave.
 */
public record TWaveShift(double start, double hinge, double end, double guard) {
  private static final double LEAST_ROOM_SECONDS = 0.012;
  private static final double FADE_SECONDS = 0.03;

  /** Where a time in the ST segment or T wave goes. */
  public double moved(double seconds, double delay) {
    return seconds
        + delay * Math.max(0, Math.min(1, (seconds - start) / (hingeFor(delay) - start)));
  }

  /** An advance needs a stretch long enough to take it up. */
  private double hingeFor(double delay) {
    return Math.max(hinge, start + 0.004 - 1.4 * delay);
  }

  public boolean warps(double rrSeconds, double delay) {
    return Math.max(end, hingeFor(delay)) + Math.max(0, delay) + LEAST_ROOM_SECONDS
        < rrSeconds - guard;
  }

  /** Returns a copy of the signal with each beat's T wave delayed by its own time. */
  public double[] apply(double[] x, double fs, int[] rPeaks, double[] delays) {
    double[] out = x.clone();
    for (int beat = 0; beat < rPeaks.length; beat++) {
      double delay = delays[beat];
      if (delay == 0) {
        continue;
      }
      double rr = rrAfter(rPeaks, beat, fs);
      int r = rPeaks[beat];
      double bend = hingeFor(delay);
      double stop = Math.max(end, bend + 0.004);
      boolean warps = warps(rr, delay);
      double last = warps ? rr - guard : stop + Math.max(0, delay);
      for (int i = Math.max(0, r + (int) Math.ceil(start * fs));
          i < Math.min(x.length, r + last * fs);
          i++) {
        double t = (i - r) / fs;
        double source =
            t < bend + delay
                ? start + (t - start) * (bend - start) / (bend + delay - start)
                : t < stop + delay || !warps
                    ? t - delay
                    : stop + (t - stop - delay) * (last - stop) / (last - stop - delay);
        if (warps) {
          out[i] = Samples.at(x, r + source * fs);
        } else {
          out[i] += lifted(x, fs, r, source, stop) - lifted(x, fs, r, t, stop);
        }
      }
    }
    return out;
  }

  public static double rrAfter(int[] rPeaks, int beat, double fs) {
    int from = Math.min(beat, rPeaks.length - 2);
    return from < 0 ? 1 : (rPeaks[from + 1] - rPeaks[from]) / fs;
  }

  /** The wave above the straight line from {@code start} to {@code stop}, faded at both ends. */
  public double lifted(double[] x, double fs, int r, double seconds, double stop) {
    if (seconds <= start || seconds >= stop) {
      return 0;
    }
    double left = level(x, r + (start + 0.008) * fs, fs);
    double right = level(x, r + stop * fs, fs);
    double fade = Math.min(1, Math.min(seconds - start, stop - seconds) / FADE_SECONDS);
    return fade
        * (Samples.at(x, r + seconds * fs)
            - left
            - (right - left) * (seconds - start) / (stop - start));
  }

  private static double level(double[] x, double position, double fs) {
    return (Samples.at(x, position - 0.007 * fs)
            + Samples.at(x, position)
            + Samples.at(x, position + 0.007 * fs))
        / 3;
  }
}
