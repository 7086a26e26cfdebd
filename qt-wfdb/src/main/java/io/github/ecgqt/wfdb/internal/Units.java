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
      case "nv", "nanov" -> 1e-6;
      default -> Double.NaN;
    };
  }

  public static double secondsPer(String unit) {
    return switch (unit.toLowerCase(Locale.ROOT)) {
      case "s", "sec", "secs", "second", "seconds" -> 1;
      case "ms", "msec", "millis", "millisecond", "milliseconds" -> 1e-3;
      case "us", "µs", "μs", "usec", "µsec", "micros", "microseconds" -> 1e-6;
      case "ns", "nanos", "nanoseconds" -> 1e-9;
      case "min", "mins", "minute", "minutes" -> 60;
      default -> Double.NaN;
    };
  }

  /** The whole rate that a period such as 2.777778 ms stands for, or else the rate as it is. */
  public static double wholeIfNear(double fs) {
    return Math.abs(fs - Math.rint(fs)) < 1e-5 * fs ? Math.rint(fs) : fs;
  }
}
