package io.github.ecgqt.wavelet.internal;

import org.jspecify.annotations.Nullable;

/** Argument checks that give the name, the value and what is allowed. */
public final class Require {
  private Require() {}

  /**
   * Throws {@link IllegalArgumentException} unless a condition holds.
   *
   * @param holds the condition
   * @param name the argument's name
   * @param value its value
   * @param allowed what it must be
   */
  public static void that(boolean holds, String name, @Nullable Object value, String allowed) {
    if (!holds) {
      throw new IllegalArgumentException(name + " is " + value + ", but must be " + allowed);
    }
  }

  /**
   * {@return the value, if it is not null}
   *
   * @param <T> its type
   * @param name the argument's name
   * @param value its value
   */
  public static <T> T notNull(String name, T value) {
    that(value != null, name, value, "an object");
    return value;
  }

  /**
   * {@return the value, if it is finite and above zero}
   *
   * @param name the argument's name
   * @param value its value
   */
  public static double positive(String name, double value) {
    that(value > 0 && Double.isFinite(value), name, value, "finite and above 0");
    return value;
  }

  /**
   * {@return the value, if it is within the bounds}
   *
   * @param name the argument's name
   * @param value its value
   * @param least the lowest allowed
   * @param most the highest allowed
   */
  public static double within(String name, double value, double least, double most) {
    boolean inRange = value >= least && value <= most;
    if (!inRange) {
      that(false, name, value, "from " + least + " to " + most);
    }
    return value;
  }

  /**
   * {@return the value, if it is within the bounds}
   *
   * @param name the argument's name
   * @param value its value
   * @param least the lowest allowed
   * @param most the highest allowed
   */
  public static int within(String name, int value, int least, int most) {
    if (value < least || value > most) {
      that(false, name, value, "from " + least + " to " + most);
    }
    return value;
  }

  /**
   * Checks an array that is to take one result per input sample.
   *
   * @param signal the input
   * @param out the output
   * @param mayBeSame whether the work can be done in place
   */
  public static void output(double[] signal, double[] out, boolean mayBeSame) {
    within(
        "out.length", notNull("out", out).length, notNull("signal", signal).length, signal.length);
    that(mayBeSame || out != signal, "out", "the signal itself", "another array");
  }
}
