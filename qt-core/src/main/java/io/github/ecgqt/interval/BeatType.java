package io.github.ecgqt.interval;

/** What your own software has called a beat. */
public enum BeatType {
  /**
   * It may count, if the analysis finds nothing against it. So may a beat that has not been
   * classified.
   */
  NORMAL,
  /** A premature atrial or junctional beat. It never counts. */
  SUPRAVENTRICULAR,
  /** A ventricular or a fusion beat. It never counts. */
  VENTRICULAR,
  /** A paced, aberrant or otherwise abnormal beat, or an artefact. It never counts. */
  OTHER
}
