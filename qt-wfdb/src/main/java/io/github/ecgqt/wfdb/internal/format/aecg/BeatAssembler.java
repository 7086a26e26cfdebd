package io.github.ecgqt.wfdb.internal.format.aecg;

import io.github.ecgqt.wfdb.AnnotatedBeat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Groups loose marks into beats. Writers nest them in many ways, so only their times count. */
final class BeatAssembler {
  /** In the order in which a beat has them. */
  enum Point {
    P_ONSET,
    P_PEAK,
    P_END,
    QRS_ONSET,
    QRS_PEAK,
    QRS_END,
    T_ONSET,
    T_PEAK,
    T_END
  }

  private record Mark(Point point, double sample) {}

  /** The onset, peak and end of each kind of wave, as far as a beat has a place for them. */
  private static final Map<String, Map<String, Point>> POINTS =
      Map.of(
          "PWAVE", Map.of("ONSET", Point.P_ONSET, "PEAK", Point.P_PEAK, "OFFSET", Point.P_END),
          "QRSWAVE",
              Map.of("ONSET", Point.QRS_ONSET, "PEAK", Point.QRS_PEAK, "OFFSET", Point.QRS_END),
          "TWAVE", Map.of("ONSET", Point.T_ONSET, "PEAK", Point.T_PEAK, "OFFSET", Point.T_END),
          "QRSTWAVE", Map.of("ONSET", Point.QRS_ONSET, "OFFSET", Point.T_END),
          "PRSEG", Map.of("ONSET", Point.P_END, "OFFSET", Point.QRS_ONSET),
          "QWAVE", Map.of("ONSET", Point.QRS_ONSET),
          "RWAVE", Map.of("PEAK", Point.QRS_PEAK),
          "SWAVE", Map.of("OFFSET", Point.QRS_END));

  private final List<Mark> marks = new ArrayList<>();

  static @Nullable Point pointOf(String wave, String part) {
    return POINTS.getOrDefault(wave, Map.of()).get(part);
  }

  void add(Point point, double sample) {
    if (Double.isFinite(sample)) {
      marks.add(new Mark(point, sample));
    }
  }

  /**
   * A point that is not later in a beat than the last one starts a new beat. P waves go apart,
   * since one may start within the T wave before it.
   */
  List<AnnotatedBeat> beats() {
    List<AnnotatedBeat> beats = new ArrayList<>();
    EnumMap<Point, Double> beat = new EnumMap<>(Point.class);
    EnumMap<Point, Double> nextP = new EnumMap<>(Point.class);
    Point last = Point.T_END;
    for (Mark mark :
        marks.stream()
            .distinct()
            .sorted(Comparator.comparingDouble(Mark::sample).thenComparing(Mark::point))
            .toList()) {
      if (mark.point().compareTo(Point.QRS_ONSET) < 0) {
        nextP.put(mark.point(), mark.sample());
      } else {
        if (mark.point().compareTo(last) <= 0) {
          finish(beat, beats);
          beat.putAll(nextP);
          nextP.clear();
        }
        beat.put(mark.point(), mark.sample());
        last = mark.point();
      }
    }
    finish(beat, beats);
    finish(nextP, beats);
    return beats;
  }

  private static void finish(Map<Point, Double> points, List<AnnotatedBeat> beats) {
    if (!points.isEmpty()) {
      double[] at =
          Stream.of(Point.values())
              .mapToDouble(point -> points.getOrDefault(point, Double.NaN))
              .toArray();
      beats.add(
          new AnnotatedBeat(
              new AnnotatedBeat.Span(at[0], at[1], at[2]),
              new AnnotatedBeat.Span(at[3], at[4], at[5]),
              new AnnotatedBeat.Span(at[6], at[7], at[8])));
    }
    points.clear();
  }
}
