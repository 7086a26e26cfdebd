package io.github.ecgqt.wfdb;

import io.github.ecgqt.wfdb.internal.CsvCells;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The heart rate and the intervals that a file states. One that it does not state is NaN.
 * Immutable.
 */
public final class Measurements {
  private static final Measurements NONE =
      new Measurements(new double[] {Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN});

  /** Devices write 0, -1 or a very large number for what they could not measure. */
  private static final double LARGEST = 5000;

  private final double[] values;

  private Measurements(double[] values) {
    this.values = values;
  }

  /** {@return measurements of which none is known} */
  public static Measurements none() {
    return NONE;
  }

  private Measurements with(int index, double value) {
    double[] copy = values.clone();
    copy[index] = value > 0 && value < LARGEST ? value : Double.NaN;
    return new Measurements(copy);
  }

  /** {@return the ventricular rate} */
  public double heartRateBpm() {
    return values[0];
  }

  /**
   * {@return a copy with another {@link #heartRateBpm}}
   *
   * @param bpm above 0 and below 5000; any other value stands for none
   */
  public Measurements withHeartRateBpm(double bpm) {
    return with(0, bpm);
  }

  /** {@return the QT interval} */
  public double qtMs() {
    return values[1];
  }

  /**
   * {@return a copy with another {@link #qtMs}}
   *
   * @param ms above 0 and below 5000; any other value stands for none
   */
  public Measurements withQtMs(double ms) {
    return with(1, ms);
  }

  /** {@return QTc by the writer's own formula, which in most carts is Bazett's} */
  public double qtcMs() {
    return values[2];
  }

  /**
   * {@return a copy with another {@link #qtcMs}}
   *
   * @param ms above 0 and below 5000; any other value stands for none
   */
  public Measurements withQtcMs(double ms) {
    return with(2, ms);
  }

  /** {@return the width of the QRS complex} */
  public double qrsMs() {
    return values[3];
  }

  /**
   * {@return a copy with another {@link #qrsMs}}
   *
   * @param ms above 0 and below 5000; any other value stands for none
   */
  public Measurements withQrsMs(double ms) {
    return with(3, ms);
  }

  /** {@return the PR interval} */
  public double prMs() {
    return values[4];
  }

  /**
   * {@return a copy with another {@link #prMs}}
   *
   * @param ms above 0 and below 5000; any other value stands for none
   */
  public Measurements withPrMs(double ms) {
    return with(4, ms);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Measurements those && Arrays.equals(values, those.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  /** {@return those that are known, such as {@code 60 bpm, QT 400 ms}} */
  @Override
  public String toString() {
    List<String> forms = List.of("%s bpm", "QT %s ms", "QTc %s ms", "QRS %s ms", "PR %s ms");
    return IntStream.range(0, values.length)
        .filter(i -> !Double.isNaN(values[i]))
        .mapToObj(i -> forms.get(i).replace("%s", CsvCells.number(values[i], 1)))
        .collect(Collectors.joining(", "));
  }
}
