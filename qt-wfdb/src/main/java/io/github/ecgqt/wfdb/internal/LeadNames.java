package io.github.ecgqt.wfdb.internal;

/** Names of channels. */
public final class LeadNames {
  private LeadNames() {}

  public static String orNumber(String name, int index) {
    return name.isBlank() ? "channel " + index : name.strip();
  }
}
