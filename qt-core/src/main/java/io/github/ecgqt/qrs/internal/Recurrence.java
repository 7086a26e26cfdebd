package io.github.ecgqt.qrs.internal;

import io.github.ecgqt.common.internal.Lead;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.filter.Butterworth;
import io.github.ecgqt.wavelet.internal.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds beats by their likeness to each other, where the envelope cannot show them.
 *
 * <p>Fast or wide complexes leave no quiet time, so they do not stand out. But they repeat, which
 * noise does not. For each such second, the tallest peaks around it are tried as templates.
 */
final class Recurrence {
  private static final int POINTS_PER_FRAME = 2;
  private static final double RATE = POINTS_PER_FRAME * Envelope.FRAMES_PER_SECOND;
  private static final int HALF_TEMPLATE = Samples.count(0.1, RATE);
  private static final int SIDE = Samples.count(2, RATE);
  private static final int TEMPLATES = 4;
  private static final int FEWEST_MATCHES = 6;
  private static final double LEAST_LIKENESS = 0.72;
  private static final double LEAST_MEAN_LIKENESS = 0.85;

  /** A match has from this share of the template's size to its inverse. */
  private static final double LEAST_SIZE = 0.65;

  /** Lower matches are flutter or T waves between the real beats. */
  private static final double LEAST_SHARE_OF_LEVEL = 0.7;

  /** A sine, or pulses of both signs, match the negated template as well as this one. */
  private static final double LEAST_ONE_SIDEDNESS = 0.03;

  /** 333 bpm. Faster beats are not reported, since the envelope could show only some of them. */
  static final double SHORTEST_CYCLE_SECONDS = 0.18;

  /** The matches of one template, as indices of points. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Matches(int[] points, double merit) {
    static final Matches NONE = new Matches(new int[0], 0);

    double cycleSeconds() {
      return Stats.median(
              IntStream.range(1, points.length)
                  .mapToDouble(i -> points[i] - points[i - 1])
                  .toArray())
          / RATE;
    }
  }

  private final Envelope envelope;
  private final double[] points;

  private Recurrence(Lead lead, Envelope envelope) {
    this.envelope = envelope;
    double[] x =
        Butterworth.highPass(2, 3, lead.fs())
            .andThen(Butterworth.lowPass(3, 28, lead.fs()))
            .zeroPhase(lead.samples());
    points = new double[POINTS_PER_FRAME * envelope.height.length];
    Arrays.setAll(points, i -> Samples.at(x, (i + 0.5) * lead.fs() / RATE));
  }

  /** Searches each crowded second of the mixed envelope, in one lead after another. */
  static RecurringBeats find(List<Lead> leads, List<Envelope> envelopes, Envelope mixed) {
    RecurringBeats found = new RecurringBeats(new BitSet(), new BitSet(), new BitSet());
    Map<Integer, Recurrence> searches = new HashMap<>();
    for (int block = 0; block < mixed.level.length; block++) {
      boolean wanted = mixed.isCrowded(block);
      for (int lead = 0; wanted && lead < leads.size(); lead++) {
        wanted =
            !envelopes.get(lead).usable.get(block)
                || !searches
                    .computeIfAbsent(lead, i -> new Recurrence(leads.get(i), envelopes.get(i)))
                    .search(block, mixed, found);
      }
    }
    return found;
  }

  private boolean search(int block, Envelope mixed, RecurringBeats found) {
    int first = Envelope.firstFrame(block);
    int end = Envelope.firstFrame(block + 1);
    int length = Math.min(2 * SIDE + (int) RATE, points.length - 2 * HALF_TEMPLATE);
    int from =
        Math.max(
            HALF_TEMPLATE,
            Math.min(POINTS_PER_FRAME * first - SIDE, points.length - HALF_TEMPLATE - length));
    Matches best = Matches.NONE;
    for (int frame :
        envelope.tallestPeaks(
            from / POINTS_PER_FRAME + 1, (from + length) / POINTS_PER_FRAME - 1, TEMPLATES)) {
      Matches matches = match(POINTS_PER_FRAME * frame, from, length);
      best = matches.merit() > best.merit() && areTall(matches, mixed, block) ? matches : best;
    }
    if (best.merit() == 0) {
      return false;
    }
    if (best.cycleSeconds() < SHORTEST_CYCLE_SECONDS) {
      found.tooFast().set(block);
      Arrays.stream(best.points())
          .map(point -> point / POINTS_PER_FRAME)
          .filter(frame -> frame >= first && frame < end)
          .forEach(found.tooFastFrames()::set);
      return true;
    }
    for (int point : best.points()) {
      int frame = point / POINTS_PER_FRAME;
      // The next second's template may be centred a little differently, so the two overlap.
      if (frame >= first - Envelope.EDGE_FRAMES / 2 && frame < end + Envelope.EDGE_FRAMES / 2) {
        found.frames().set(frame);
      }
    }
    return true;
  }

  private boolean areTall(Matches matches, Envelope mixed, int block) {
    double[] heights =
        Arrays.stream(matches.points())
            .mapToDouble(point -> mixed.height[point / POINTS_PER_FRAME])
            .toArray();
    return Stats.median(heights) > LEAST_SHARE_OF_LEVEL * mixed.level[block];
  }

  private Matches match(int centre, int from, int length) {
    double[] template =
        Arrays.copyOfRange(points, centre - HALF_TEMPLATE, centre + HALF_TEMPLATE + 1);
    double[] products = new double[length];
    Kernels.BEST.correlate(points, from - HALF_TEMPLATE, template, products, 0, length);
    double energy = products[centre - from];
    List<Integer> alike = new ArrayList<>();
    double sum = 0;

    for (int i = 1; i < length - 1; i++) {
      double size = products[i] / energy;
      if (size > LEAST_SIZE && size < 1 / LEAST_SIZE && Samples.isPeak(products, i, 1)) {
        double likeness = products[i] / Math.sqrt(energy * energyAt(from + i));
        if (likeness > LEAST_LIKENESS) {
          alike.add(from + i);
          sum += likeness;
        }
      }
    }
    int count = alike.size();
    // The template's match with itself proves nothing.
    double mean = (sum - 1) / (count - 1);
    boolean recurs =
        count >= FEWEST_MATCHES
            && mean > LEAST_MEAN_LIKENESS
            && !isTwoSided(products, alike, from, energy, mean);
    return recurs ? new Matches(alike.stream().mapToInt(i -> i).toArray(), sum) : Matches.NONE;
  }

  private boolean isTwoSided(
      double[] products, List<Integer> alike, int from, double energy, double meanLikeness) {
    double[] opposite = new double[alike.size() - 1];
    for (int k = 0; k < opposite.length; k++) {
      int lowest = Samples.extreme(products, alike.get(k) - from, alike.get(k + 1) - from, -1);
      opposite[k] = -products[lowest] / Math.sqrt(energy * energyAt(from + lowest));
    }
    return Stats.median(opposite) > meanLikeness - LEAST_ONE_SIDEDNESS;
  }

  private double energyAt(int centre) {
    double sum = 0;
    for (int i = centre - HALF_TEMPLATE; i <= centre + HALF_TEMPLATE; i++) {
      sum += points[i] * points[i];
    }
    return sum;
  }
}
