package io.github.ecgqt.wfdb.internal;

import java.util.Locale;

/** Units as files spell them. One that is not known gives NaN. */
public final class Units {
  private Units() {}

  public static double millivoltsPer(String unit) {

    return switch (unit.toLowerCase(Locale.ROOT).replaceAll("volts?$", "v")) {
      case "v" -> 1000;
      case "mv", "milliv" -> 1;
      case "uv", "µv", "μv", "microv" -> 1e-3;
      case "nv" -> 1e-6;
      default -> Double.NaN;
    };
  }

  public static double secondsPer(String unit) {
    return switch (unit.toLowerCase(Locale.ROOT)) {
      case "s", "sec", "secs", "second", "seconds" -> 1;
      case "ms", "msec", "millis", "millisecond", "milliseconds" -> 1e-3;
      case "us", "µs", "μs" -> 1e-6;
      case "ns" -> 1e-9;
      default -> Double.NaN;
    };
  }
}
