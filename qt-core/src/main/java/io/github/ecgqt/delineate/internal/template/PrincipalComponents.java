package io.github.ecgqt.delineate.internal.template;

import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.wavelet.internal.Lists;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The three directions in which a set of equally long signals varies most. */
public final class PrincipalComponents {
  private static final int COUNT = 3;
  private final double[] mean;
  private final double[][] axes;
  private final double[] variances = new double[COUNT];

  /**
   * Decomposes the signals.
   *
   * @param rows at least one
   */
  public PrincipalComponents(List<double[]> rows) {
    int length = rows.get(0).length;
    mean = Samples.average(rows);
    axes = new double[COUNT][length];
    // The scatter matrix keeps the work linear in the number of signals.
    double[][] scatter = new double[length][length];
    double[] centred = new double[length];
    for (double[] row : rows) {
      Arrays.setAll(centred, i -> row[i] - mean[i]);
      for (int i = 0; i < length; i++) {
        addScaled(centred, centred[i], scatter[i]);
      }
    }
    var eigen = DecompositionFactory_DDRM.eig(length, true, true);
    if (Samples.range(mean, 0, length) == 0 || !eigen.decompose(new DMatrixRMaj(scatter))) {
      return;
    }
    List<Integer> largest =
        IntStream.range(0, length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -eigen.getEigenvalue(i).real))
            .limit(COUNT)
            .collect(Lists.unmodifiable());
    // Below this, a direction holds only rounding error.
    double negligible = 1e-12 * rows.size() * length * Math.pow(Stats.rms(mean), 2);
    for (int k = 0;
        k < largest.size() && eigen.getEigenvalue(largest.get(k)).real > negligible;
        k++) {
      variances[k] = eigen.getEigenvalue(largest.get(k)).real / (rows.size() - 1);
      axes[k] = eigen.getEigenVector(largest.get(k)).data;
    }
  }

  private static void addScaled(double[] x, double scale, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += scale * x[i];
    }
  }

  /**
   * {@return a signal's three coordinates}
   *
   * @param row the signal
   */
  public double[] scores(double[] row) {
    double first = 0;
    double second = 0;
    double third = 0;
    for (int i = 0; i < mean.length; i++) {
      double centred = row[i] - mean[i];
      first += centred * axes[0][i];
      second += centred * axes[1][i];
      third += centred * axes[2][i];
    }
    return new double[] {first, second, third};
  }

  /**
   * {@return Hotelling's T², the sum of the squared scores over their variances}
   *
   * @param row the signal
   */
  public double hotelling(double[] row) {
    double[] scores = scores(row);
    return IntStream.range(0, COUNT)
        .filter(k -> variances[k] > 0)
        .mapToDouble(k -> scores[k] * scores[k] / variances[k])
        .sum();
  }
}
