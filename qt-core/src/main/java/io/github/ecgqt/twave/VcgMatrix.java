package io.github.ecgqt.twave;

import io.github.ecgqt.common.internal.EcgChecks;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.List;

/** The matrices that give the vectorcardiogram's X, Y and Z from the eight independent leads. */
public enum VcgMatrix {
  /** For standard electrodes (Kors et al. 1990). */
  KORS,
  /**
   * For limb electrodes on the torso, as in Holters and the FDA's studies (Guldenring et al. 2012).
   */
  GULDENRING;

  /** The leads, in the order in which the matrices take them. */
  public static final List<String> LEADS = List.of("I", "II", "V1", "V2", "V3", "V4", "V5", "V6");

  private double[][] weights() {
    return switch (this) {
      case KORS ->
          new double[][] {
            {0.38, -0.07, -0.13, 0.05, -0.01, 0.14, 0.06, 0.54},
            {-0.07, 0.93, 0.06, -0.02, -0.05, 0.06, -0.17, 0.13},
            {0.11, -0.23, -0.43, -0.06, -0.14, -0.20, -0.11, 0.31}
          };
      case GULDENRING ->
          new double[][] {
            {0.5169, -0.0722, -0.0753, 0.0162, 0.0384, 0.0545, 0.1384, 0.4606},
            {-0.2406, 0.6344, 0.1707, -0.0833, 0.1182, 0.0237, -0.1649, 0.2100},
            {-0.0715, -0.1962, -0.4987, -0.0319, -0.2362, -0.0507, -0.2007, 0.4122}
          };
    };
  }

  /**
   * {@return X, Y and Z, as {@code [axis][sample]}}
   *
   * @param leads the eight {@link #LEADS} in one unit, as {@code [lead][sample]}
   * @throws IllegalArgumentException if they are not eight, or differ in length
   */
  public double[][] xyz(double[][] leads) {
    double[][] xyz = new double[3][EcgChecks.leads(leads)];
    Require.that(leads.length == LEADS.size(), "leads.length", leads.length, "8, for " + LEADS);
    double[][] weights = weights();
    for (int axis = 0; axis < xyz.length; axis++) {
      for (int lead = 0; lead < leads.length; lead++) {
        for (int i = 0; i < leads[lead].length; i++) {
          xyz[axis][i] += weights[axis][lead] * leads[lead][i];
        }
      }
    }
    return xyz;
  }

  /**
   * {@return the length of the vector at each sample}
   *
   * @param axes X, Y and Z, or any leads, as {@code [axis][sample]}, each with its baseline at 0
   * @throws IllegalArgumentException if there are none, or they differ in length
   */
  public static double[] magnitude(double[][] axes) {
    double[] magnitude = new double[EcgChecks.leads(axes)];
    Arrays.setAll(
        magnitude,
        i -> Math.sqrt(Arrays.stream(axes).mapToDouble(axis -> axis[i] * axis[i]).sum()));
    return magnitude;
  }
}
