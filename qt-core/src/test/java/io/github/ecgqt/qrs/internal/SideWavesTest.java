package io.github.ecgqt.qrs.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SideWavesTest {
  private static final int[] BEATS = IntStream.rangeClosed(1, 9).map(i -> 60 * i).toArray();

  /** Each beat has a blunt wave some frames away, and one more peak was taken for a beat. */
  private static int[] sifted(int[] beats, int waveOffset, int taken, double takenHeight) {
    double[] height = new double[620];
    double[] slope = new double[height.length];
    for (int beat : beats) {
      height[beat] = 1;
      slope[beat] = 1;
      height[beat + waveOffset] = 0.3;
      slope[beat + waveOffset] = 0.15;
    }
    height[taken] = takenHeight;
    slope[taken] = takenHeight / 2;
    return SideWaves.removeFrom(with(beats, taken), new Envelope(height, slope, block -> true));
  }

  private static int[] with(int[] beats, int frame) {
    return IntStream.concat(IntStream.of(beats), IntStream.of(frame)).sorted().toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {18, -13})
  void dropsAWaveThatTheOtherBeatsHaveToo(int offset) {
    assertArrayEquals(BEATS, sifted(BEATS, offset, 300 + offset, 0.35));
  }

  @Test
  void keepsAnInterpolatedBeat() {
    assertArrayEquals(with(BEATS, 327), sifted(BEATS, 18, 327, 0.35));
    assertArrayEquals(with(BEATS, 318), sifted(BEATS, 18, 318, 0.8));
  }

  @Test
  void keepsAnEarlyBeatThatAPauseFollows() {
    int[] paused = IntStream.of(BEATS).filter(frame -> frame != 360).toArray();
    assertArrayEquals(with(paused, 318), sifted(paused, 18, 318, 0.35));
  }
}
