package io.github.ecgqt.interval;

/** Something to bear in mind when reading a summary. Later releases may add notes. */
public enum QtNote {
  /** Successive RR intervals typically differ by over 10 %. */
  IRREGULAR_RHYTHM("The rhythm is irregular, so QTc is less reliable."),
  /** The median QRS width is 120 ms or more. */
  WIDE_QRS("The QRS complex is wide, which lengthens QT; consider JT."),
  /** Too few beats were {@link BeatStatus#OK}. */
  INCLUDES_BEATS_AFTER_ECTOPIC(
      "Few beats are undisturbed, so those after ectopic beats are counted too."),
  /** Too few beats were certain enough, but the doubtful ones agree with each other. */
  LOW_CONFIDENCE(
      "Noisy or uncertain beats are counted too, as they agree; check the T end by eye.");
  private final String text;

  QtNote(String text) {
    this.text = text;
  }

  /** {@return the note as an English sentence} */
  public String text() {
    return text;
  }
}
