package io.github.ecgqt.common.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class StatsTest {
  private static final double[] FEW = {
    Double.NEGATIVE_INFINITY, -1, 0, Double.MIN_VALUE, 1, Math.nextUp(1.0), Double.POSITIVE_INFINITY
  };

  @Property(seed = "1", tries = 300)
  void selectionAgreesWithSorting(
      @ForAll @IntRange(min = 1, max = 200) int count, @ForAll long seed, @ForAll boolean ties) {
    Random random = new Random(seed);
    double[] values = new double[count];
    Arrays.setAll(values, i -> ties ? FEW[random.nextInt(FEW.length)] : random.nextGaussian());
    double[] sorted = Arrays.stream(values).sorted().toArray();
    int rank = random.nextInt(count);

    assertEquals(sorted[rank], Stats.select(values, count, rank));
    assertTrue(
        IntStream.range(0, count)
            .allMatch(i -> i < rank ? values[i] <= values[rank] : values[i] >= values[rank]));
    assertArrayEquals(sorted, Arrays.stream(values).sorted().toArray());
  }
}
