package io.github.ecgqt.interval;

/** A correction does not fit the recording. */
public final class CorrectionException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** The correction's place in its list. */
  private final int index;

  /**
   * Describes the fault.
   *
   * @param index the correction's place in its list, from 0
   * @param cause what is wrong with it, and the remedy
   */
  public CorrectionException(int index, String cause) {
    super(cause);
    this.index = index;
  }

  /** {@return the correction's place in its list, from 0} */
  public int index() {
    return index;
  }
}
