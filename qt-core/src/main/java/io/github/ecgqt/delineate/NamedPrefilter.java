package io.github.ecgqt.delineate;

/** A filter that says what it is when a method prints its settings. */
record NamedPrefilter(String name, Prefilter filter) implements Prefilter {
  @Override
  public double[] apply(double[] signal, double fs) {
    return filter.apply(signal, fs);
  }

  @Override
  public String toString() {
    return name;
  }
}
