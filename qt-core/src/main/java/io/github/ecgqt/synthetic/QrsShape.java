package io.github.ecgqt.synthetic;

/** The form of a synthetic QRS complex. */
public enum QrsShape {
  /** Small Q, tall R and small S, 90 ms wide. */
  NORMAL,
  /** One downward deflection. */
  QS,
  /** A deep Q, then a tall R. */
  QR,
  /** One upward deflection. */
  R_ONLY,
  /** A notched R, 150 ms wide, as in left bundle branch block. */
  BUNDLE_BRANCH_BLOCK,
  /** A pacing spike, then a downward deflection, 160 ms wide. */
  PACED
}
