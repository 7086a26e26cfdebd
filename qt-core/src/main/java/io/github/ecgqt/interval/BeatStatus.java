package io.github.ecgqt.interval;

/** Whether a beat's QT deserves to be counted, and why not. Later releases may add reasons. */
public enum BeatStatus {
  /** It counts. */
  OK("usable"),
  /** It touches a gap, or an end of the signal. */
  INCOMPLETE("incomplete"),
  /** No QRS complex can be made out, or no shape prevails among the beats around it. */
  NOISY("noisy"),
  /** It is premature, or its QRS complex is unlike its neighbours'. */
  ECTOPIC("ectopic"),
  /** No T end was found. */
  NO_T_WAVE("with no T wave"),
  /** Its T end is uncertain by more than 60 ms. */
  UNCERTAIN("uncertain"),
  /** It follows an ectopic beat, which disturbs repolarization. */
  AFTER_ECTOPIC("after an ectopic beat");
  private final String text;

  BeatStatus(String text) {
    this.text = text;
  }

  /** {@return English words that can follow a number of beats} */
  public String text() {
    return text;
  }
}
