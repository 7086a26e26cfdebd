package io.github.ecgqt.delineate.internal.neural.grouping;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.Ecgs;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.internal.neural.model.Window;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TWaveShiftsTest {
  private static TWaveShifts moves(int[] beats, double[] seen, double noise) {
    return new TWaveShifts(
        beats, seen, Arrays.stream(seen).map(move -> noise).toArray(), beats.length);
  }

  private static double[] believed(int[] beats, double[] seen, double noise) {
    return IntStream.range(0, beats.length).mapToDouble(moves(beats, seen, noise)::of).toArray();
  }

  @Test
  void keepsTheMovesOfCleanBeats() {
    double[] seen = {0.5, -3, 12, 1, 0, -2};
    assertArrayEquals(seen, believed(new int[] {0, 1, 2, 3, 4, 5}, seen, 0.01), 0.02);
  }

  @Test
  void dampsMovesThatNoiseExplains() {
    double[] seen = Arrays.stream(Ecgs.gaussian(40, 1)).map(move -> 8 * move).toArray();
    assertTrue(
        Stats.sd(believed(IntStream.range(0, 40).toArray(), seen, 64)) < 0.3 * Stats.sd(seen));
  }

  @Test
  void anAlternationOutlastsNoiseAndABeatOfAnotherGroup() {
    int[] beats = {7, 2, 3, 4, 6, 8, 9};
    double[] seen = Arrays.stream(beats).mapToDouble(beat -> beat % 2 == 0 ? -2.5 : 2.5).toArray();
    assertArrayEquals(seen, believed(beats, seen, 64), 1e-9);
  }

  @Test
  void wavesThatWereNotFoundStayPutAndAreDoubted() {
    TWaveShifts moves = moves(new int[] {0, 1, 2, 3}, new double[4], Double.POSITIVE_INFINITY);
    assertEquals(0, moves.of(2));
    assertEquals(0.008, Math.sqrt(moves.doubt(2)) / Window.FS, 1e-9);
  }
}
