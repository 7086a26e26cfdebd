package io.github.ecgqt.study;

/** Why a row of a study is not used. Later releases may add reasons. */
public enum Omission {
  /** Its value is NaN. */
  NO_VALUE("no value"),
  /** Its period has no baseline for its time. */
  NO_BASELINE("no baseline in the same period"),
  /** It is from before the dose, and no later row takes it as a baseline. */
  UNUSED_BASELINE("before the dose, and the baseline of no later ECG"),
  /**
   * The other treatment lacks its time, or in a crossover its subject then. It counts for ΔQTc
   * alone.
   */
  NO_PLACEBO("no placebo value to compare with, so it counts only for the change from baseline"),
  /** It has no concentration, and counts for all but the fits against concentration. */
  NO_CONCENTRATION("no concentration, so it is left out of the model alone"),
  /** Its interval is over 900 ms, or under half the study's median. No real long QT is either. */
  IMPOSSIBLE("an impossible value, over 900 ms or under half the study's median"),
  /** One or two subjects of six or more have its time. It still counts among the outliers. */
  RARE_TIME("a time that only one or two subjects have, so it counts only among the outliers");
  private final String text;

  Omission(String text) {
    this.text = text;
  }

  /** {@return whether such a row still counts for the change from baseline} */
  public boolean countsPartly() {
    return this == NO_PLACEBO || this == NO_CONCENTRATION;
  }

  /** {@return English words for it} */
  public String text() {
    return text;
  }
}
