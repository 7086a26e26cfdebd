package io.github.ecgqt.rhythm.internal;

/** How a beat's complex and timing compare with those of other beats. */
public enum BeatKind {
  USUAL,
  /** Noise has changed its shape, or that of all beats around it. */
  DISTURBED,
  /** It is conducted among paced or wide beats, or paced or wide among narrow ones. */
  OTHER_CONDUCTION,
  /** It is premature, or comes from another place. */
  ECTOPIC,
  /** The rate around it is beyond a human heart's. */
  TOO_FAST
}
