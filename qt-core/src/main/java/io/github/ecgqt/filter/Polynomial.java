package io.github.ecgqt.filter;

import io.github.ecgqt.wavelet.internal.Require;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Polynomials with real coefficients, from the highest power down. */
final class Polynomial {
  private static final int POLISHES = 4;

  private Polynomial() {}

  /** The eigenvalues of the companion matrix. The first coefficient must not be 0. */
  static List<Complex> roots(double[] terms) {
    int degree = terms.length - 1;
    DMatrixRMaj companion = new DMatrixRMaj(degree, degree);
    for (int i = 0; i < degree; i++) {
      companion.set(0, i, -terms[i + 1] / terms[0]);
      if (i > 0) {
        companion.set(i, i - 1, 1);
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(degree, false, false);
    Require.that(
        degree == 0 || eigen.decompose(companion),
        "a polynomial",
        Arrays.toString(terms),
        "one whose roots can be found");
    List<Complex> roots = new ArrayList<>();
    for (int i = 0; i < degree; i++) {
      Complex_F64 root = eigen.getEigenvalue(i);
      roots.add(new Complex(root.real, root.imaginary));
    }
    return roots;
  }

  /** Simple roots of about some size, to the last digit even where doubles would cancel. */
  static List<Complex> exactRoots(BigDecimal[] terms, double size) {
    List<Complex> roots =
        roots(
            IntStream.range(0, terms.length)
                .mapToDouble(k -> terms[k].doubleValue() / Math.pow(size, k))
                .toArray());
    roots.replaceAll(root -> root.times(size));
    for (int step = 0; step < POLISHES * roots.size(); step++) {
      int own = step % roots.size();
      Complex root = roots.get(own);
      Complex slope = new Complex(1, 0);
      for (int other = 0; other < roots.size(); other++) {
        slope = other == own ? slope : slope.times(root.plus(roots.get(other).times(-1)));
      }
      roots.set(own, root.plus(exactValue(terms, root).times(slope.inverse()).times(-1)));
    }
    return roots;
  }

  private static Complex exactValue(BigDecimal[] terms, Complex at) {
    BigDecimal x = new BigDecimal(at.re(), MathContext.DECIMAL128);
    BigDecimal y = new BigDecimal(at.im(), MathContext.DECIMAL128);
    BigDecimal re = BigDecimal.ZERO;
    BigDecimal im = BigDecimal.ZERO;
    for (BigDecimal term : terms) {
      BigDecimal next = re.multiply(x).subtract(im.multiply(y)).add(term, MathContext.DECIMAL128);
      im = re.multiply(y).add(im.multiply(x), MathContext.DECIMAL128);
      re = next;
    }
    return new Complex(re.doubleValue(), im.doubleValue());
  }

  /** Its monic factors of the second degree, and at most one of the first, by rising frequency. */
  static List<double[]> factors(double[] terms) {
    List<Complex> roots = roots(terms);
    roots.sort(Comparator.comparingDouble(root -> -root.re()));
    List<double[]> factors = new ArrayList<>();
    double lone = Double.NaN;
    for (Complex root : roots) {
      if (root.im() > 0) {
        factors.add(
            new double[] {1, -2 * root.re(), root.re() * root.re() + root.im() * root.im()});
      } else if (root.im() == 0) {
        if (!Double.isNaN(lone)) {
          factors.add(new double[] {1, -lone - root.re(), lone * root.re()});
        }
        lone = Double.isNaN(lone) ? root.re() : Double.NaN;
      }
    }
    if (!Double.isNaN(lone)) {
      factors.add(new double[] {1, -lone, 0});
    }
    return factors;
  }

  /** The response of some taps, from one index up to another, at a point of the unit circle. */
  static Complex response(double[] taps, int from, int to, Complex z) {
    Complex sum = new Complex(0, 0);
    for (int k = to - 1; k >= from; k--) {
      sum = sum.times(z.conjugate()).plus(taps[k]);
    }
    return sum;
  }

  /** Their group delay there, in samples. */
  static double delay(double[] taps, int from, int to, Complex z) {
    double[] weighted = IntStream.range(from, to).mapToDouble(k -> (k - from) * taps[k]).toArray();
    return response(weighted, 0, weighted.length, z)
        .times(response(taps, from, to, z).inverse())
        .re();
  }
}
