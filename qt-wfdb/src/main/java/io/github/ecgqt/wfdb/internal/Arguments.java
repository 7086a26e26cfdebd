package io.github.ecgqt.wfdb.internal;

import org.jspecify.annotations.Nullable;

/** Checks what callers pass, as the other libraries do. */
public final class Arguments {
  private Arguments() {}

  public static void notNull(String name, @Nullable Object value) {
    if (value == null) {
      throw new IllegalArgumentException(name + " is null, but must be an object");
    }
  }

  /** False for NaN and infinity too. */
  public static boolean isPositive(double value) {
    return value > 0 && Double.isFinite(value);
  }
}
