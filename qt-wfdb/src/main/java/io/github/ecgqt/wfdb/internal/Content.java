package io.github.ecgqt.wfdb.internal;

/** What a channel holds, as far as its file says or its samples show. */
public enum Content {
  ECG,
  UNKNOWN,
  /** Three values at most, as in a status line or an input that is not connected. */
  STILL,
  /** Times, a counter or another sensor. */
  OTHER
}
