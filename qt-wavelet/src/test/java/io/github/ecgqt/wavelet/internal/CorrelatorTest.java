package io.github.ecgqt.wavelet.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.github.ecgqt.wavelet.Boundary;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorrelatorTest {
  /** The sizes reach one block and several, the smallest and largest FFT, and taps in parts. */
  @ParameterizedTest
  @CsvSource({
    "1, 301",
    "300, 20001",
    "2500, 501",
    "31768, 501",
    "31769, 501",
    "70001, 1501",
    "40000, 16385"
  })
  void equalsThePlainSumAndSpoilsOnlyWhatANaNReaches(int length, int taps) {
    Random random = new Random(length);
    double[] x = random.doubles(length).toArray();
    if (length > 30_000) {
      x[3] = x[15_884] = x[15_885] = x[length - 9] = Double.NaN;
    }
    List<double[]> sets =
        List.of(
            random.doubles(taps, -1, 1).toArray(),
            random.doubles(taps / 4 * 2 + 1, -1, 1).toArray());
    Correlator.Bank bank =
        new Correlator.Bank(
            sets.stream().map(Correlator::new).toList(), x, Boundary.SYMMETRIC::copy);
    for (int set = 0; set < sets.size(); set++) {
      double[] own = sets.get(set);
      double[] padded = new double[length + own.length - 1];
      Boundary.SYMMETRIC.copy(x, -(own.length / 2), padded);
      double[] expected = new double[length];
      Kernels.BEST.correlate(padded, 0, own, expected, 0, length);
      double[] actual = new double[length];
      bank.centred(set, actual);
      assertArrayEquals(expected, actual, 1e-10);
      new Correlator(own).centred(x, Boundary.SYMMETRIC::copy, actual);
      assertArrayEquals(expected, actual, 1e-10);
    }
  }
}
