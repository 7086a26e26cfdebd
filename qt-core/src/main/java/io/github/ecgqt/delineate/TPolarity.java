package io.github.ecgqt.delineate;

/** Which way a T wave points. Unlike the marks, it turns over when the signal is negated. */
public enum TPolarity {
  /** Upright. */
  POSITIVE,
  /** Inverted. */
  NEGATIVE,
  /** Biphasic: up, then down. */
  POSITIVE_NEGATIVE,
  /** Biphasic: down, then up. */
  NEGATIVE_POSITIVE,
  /** There is no T wave, or the method does not tell. */
  UNKNOWN
}
