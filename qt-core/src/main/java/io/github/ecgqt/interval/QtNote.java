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
  /**
   * Many beats are noisy or uncertain, their QTs scatter, or a strong high-pass bends the T wave.
   */
  LOW_CONFIDENCE(
      "The signal is noisy or distorted, or its T wave is unclear; check the T end by eye."),
  /**
   * Half of the beats, or 30 s on end, lie in atrial fibrillation or flutter. They have no P marks.
   */
  ATRIAL_FIBRILLATION_OR_FLUTTER(
      "This looks like atrial fibrillation or flutter: there is no PR, atrial waves can hide the T end, and QTc is less reliable."),
  /**
   * Pacing spikes are visible at a tenth of the beats, and at least two. Many recorders hide them.
   */
  PACED(
      "Pacing spikes are visible. Ventricular pacing widens the QRS complex and lengthens QT, so the usual limits do not apply."),
  /**
   * An RR interval is over 1.6 times the cycle around it, and does not make up for a premature
   * beat.
   */
  PAUSE(
      "There is a pause or a missed beat. It is left out of the rate and of QTc; QT can be longer right after a pause."),
  /**
   * The T wave allows two ends: QT by the tangent is over 20 ms longer than QT to where the wave
   * first levels off. {@link QtSummary#text} gives both values.
   */
  TANGENT_DIFFERS("The T wave is flat, notched or slow to return, and allows two ends."),
  /** All intervals are too short together for a human heart, or too long together. */
  IMPLAUSIBLE(
      "These intervals are hardly possible in a human heart. Most likely the sampling rate is wrong; check it before you use QT."),
  /** Most beats seem to have been through a causal high-pass of about 2 Hz or more. */
  HIGH_PASS(
      "The recorder's high-pass filter seems to bend the T wave, which can move its end either way."),
  /** A beat has a {@link Beat#correction}. */
  CORRECTED("A reader has changed marks or rejected beats, and QT and QTc follow the reader."),
  /**
   * Half of the beats lie in a rhythm that shows no P wave, and is not taken for fibrillation,
   * flutter or ventricular pacing.
   */
  NO_P_WAVE(
      "No P wave is visible, as at a fast rate or in a junctional rhythm, so there may be no PR."),

  /**
   * At most counted beats, a second hump follows the T wave's with a quarter of its height or more.
   */
  U_WAVE(
      "A U wave is large or fused with the T wave, so QT may be longer than it is read here; check the T end by eye."),

  /**
   * In half of the beats, or 16 on end, the T wave changes visibly from one beat to the next and
   * back, while the QRS complex and the rate do not.
   */
  ALTERNANS("The T wave alternates from beat to beat, which can precede torsades de pointes."),

  /** Some leads have beats of their own, and were left out. */
  LEADS_DISAGREE(
      "The leads do not share their beats, as if they came from different recordings or were not simultaneous. Only those that agree are measured.");
  private final String text;

  QtNote(String text) {
    this.text = text;
  }

  /** {@return the note as an English sentence} */
  public String text() {
    return text;
  }
}
