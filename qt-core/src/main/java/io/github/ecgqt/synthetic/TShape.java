package io.github.ecgqt.synthetic;

/** The form of a synthetic T wave. */
public enum TShape {
  /** One lobe that falls faster than it rises. */
  UPRIGHT,
  /** The same, downward. */
  INVERTED,
  /** An upward lobe, then a smaller downward one. */
  BIPHASIC,
  /** Two upward humps. */
  NOTCHED,
  /** No T wave. */
  NONE
}
