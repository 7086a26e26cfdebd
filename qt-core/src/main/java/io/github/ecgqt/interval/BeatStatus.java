package io.github.ecgqt.interval;

/** Whether a beat's QT deserves to be counted, and why not. Later releases may add reasons. */
public enum BeatStatus {
  /** It counts. */
  OK("usable"),
  /** It touches a gap, or an end of the signal. */
  INCOMPLETE("incomplete"),
  /** No QRS complex can be made out, noise distorts it, or no shape prevails around it. */
  NOISY("noisy"),
  /**
   * It is premature, or its QRS complex is unlike its neighbours' or the recording's prevailing
   * one.
   */
  ECTOPIC("ectopic"),
  /** No T end was found. */
  NO_T_WAVE("with no T wave"),
  /** Its T end is uncertain by more than {@link UncertaintyLimit#USABLE}. */
  UNCERTAIN("uncertain"),
  /** It follows an ectopic beat, which disturbs repolarization. */
  AFTER_ECTOPIC("after an ectopic beat"),
  /** It follows a pause, which lengthens QT, or a beat that was missed. */
  AFTER_PAUSE("after a pause"),
  /**
   * It is conducted among paced or wide beats, or paced or wide among narrow ones, so its QT is
   * another.
   */
  OTHER_CONDUCTION("conducted or paced unlike the rest"),
  /** A reader has rejected it. */
  REJECTED("rejected by a reader"),

  /** The rate around it is over 290 bpm, as in a mouse or a rat, or at a wrong sampling rate. */
  RATE_OUT_OF_RANGE("at a rate out of range");
  private final String text;

  BeatStatus(String text) {
    this.text = text;
  }

  /** {@return English words that can follow a number of beats} */
  public String text() {
    return text;
  }
}
