package io.github.ecgqt.bench.speed;

import io.github.ecgqt.RPeaks;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.delineate.internal.template.CorrelationSearch;
import io.github.ecgqt.delineate.internal.template.NearestTemplate;
import io.github.ecgqt.delineate.internal.template.PrincipalComponents;
import io.github.ecgqt.delineate.internal.template.StretchSearch;
import io.github.ecgqt.filter.Butterworth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The three template searches over the beats of one lead, as the library runs them and as plain
 * loops that try every candidate in full. Each gives the index of its choice for each beat.
 */
final class Searches {
  private static final double FS = 250;
  private static final int ST_START = 12;
  private static final int T_START = 38;
  private static final int T_LENGTH = 48;
  private static final int MOST_SHIFT = 15;
  private static final int STRETCHES = 26;
  private final double[] x;
  private final int[] rPeaks;
  private final double[] beat;
  private final int[] starts = new int[STRETCHES];
  private final List<double[]> stretched = new ArrayList<>();
  private final List<double[]> shifted = new ArrayList<>();

  Searches(double[] signal) {
    x = Butterworth.bandPass(2, 1, 40, FS).zeroPhase(signal);
    rPeaks = Arrays.stream(RPeaks.detect(signal, FS)).filter(r -> r + FS < x.length).toArray();
    beat =
        Samples.average(
            Arrays.stream(rPeaks).mapToObj(r -> Samples.window(x, r, (int) FS)).toList());
    for (int i = 0; i < STRETCHES; i++) {
      double stretch = 0.88 + 0.01 * i;
      int length = (int) (stretch * T_LENGTH);
      starts[i] = T_START + (T_LENGTH - length) / 2;
      stretched.add(
          IntStream.range(0, length)
              .mapToDouble(k -> Samples.at(beat, T_START + k / stretch))
              .toArray());
    }
    for (int shift = -MOST_SHIFT; shift <= MOST_SHIFT; shift++) {
      shifted.add(tWave(beat, -shift));
    }
  }

  int[] run(String method, boolean plain) {
    return switch (method) {
      case "semi" -> semi(plain);
      case "corm" -> corm(plain);
      case "pcam" -> pcam(plain);
      default -> throw Timed.unknown(method);
    };
  }

  private int[] semi(boolean plain) {
    double[] template = Samples.window(beat, ST_START, T_START + T_LENGTH - ST_START);
    double step = 0.2 / StretchSearch.STEPS;
    StretchSearch search = new StretchSearch(template, ST_START, 0.9, 1.1);
    return Arrays.stream(rPeaks)
        .map(
            r ->
                !plain
                    ? (int) Math.round((search.best(x, r) - 0.9) / step)
                    : least(
                        StretchSearch.STEPS + 1,
                        i -> {
                          double sum = 0;
                          for (int j = 0; j < template.length; j++) {
                            double time = r + (0.9 + i * step) * (ST_START + j);
                            int k = (int) time;
                            double difference = template[j] - x[k] - (time - k) * (x[k + 1] - x[k]);
                            sum += difference * difference;
                          }
                          return sum;
                        }))
        .toArray();
  }

  private int[] corm(boolean plain) {
    int shifts = 2 * MOST_SHIFT + 1;
    if (!plain) {
      return new CorrelationSearch(stretched, starts, MOST_SHIFT)
          .best(x, rPeaks).stream()
              .mapToInt(match -> match.template() * shifts + match.shift() + MOST_SHIFT)
              .toArray();
    }
    return Arrays.stream(rPeaks)
        .map(
            r ->
                least(
                    STRETCHES * shifts,
                    i ->
                        -pearson(
                            stretched.get(i / shifts),
                            r + starts[i / shifts] + i % shifts - MOST_SHIFT)))
        .toArray();
  }

  private double pearson(double[] template, int from) {
    double sumT = 0;
    double sumX = 0;
    double sumTt = 0;
    double sumXx = 0;
    double sumTx = 0;
    int n = template.length;
    for (int i = 0; i < n; i++) {
      double t = template[i];
      double value = x[from + i];
      sumT += t;
      sumX += value;
      sumTt += t * t;
      sumXx += value * value;
      sumTx += t * value;
    }
    return (n * sumTx - sumT * sumX)
        / Math.sqrt((n * sumTt - sumT * sumT) * (n * sumXx - sumX * sumX));
  }

  /** The plain loop projects each template when it needs it, where the library does so once. */
  private int[] pcam(boolean plain) {
    if (!plain) {
      NearestTemplate search = new NearestTemplate(shifted);
      return Arrays.stream(rPeaks).map(r -> (int) Math.round(search.find(tWave(x, r)))).toArray();
    }
    PrincipalComponents components = new PrincipalComponents(shifted);
    return Arrays.stream(rPeaks)
        .map(
            r -> {
              double[] own = components.scores(tWave(x, r));
              return least(
                  shifted.size(),
                  i -> Samples.squaredDistance(own, components.scores(shifted.get(i))));
            })
        .toArray();
  }

  private static double[] tWave(double[] signal, int r) {
    return Samples.standardized(Samples.window(signal, r + T_START, T_LENGTH));
  }

  private static int least(int count, IntToDoubleFunction cost) {
    double[] costs = new double[count];
    Arrays.setAll(costs, cost);
    return Samples.extreme(costs, 0, count, -1);
  }
}
