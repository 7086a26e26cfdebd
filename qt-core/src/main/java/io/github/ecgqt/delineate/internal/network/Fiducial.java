package io.github.ecgqt.delineate.internal.network;

import java.util.List;

/** The network's outputs, in order, each with the bins of 8 ms in which it may lie. */
public enum Fiducial {
  /** The P wave's onset. */
  P_ONSET(0, 0, 44),
  /** The P wave's peak. */
  P_PEAK(0, 0, 48),
  /** The P wave's end. */
  P_END(0, 0, 50),
  /** The QRS onset. */
  QRS_ONSET(1, 24, 52),
  /** The QRS end. */
  QRS_END(1, 46, 76),
  /** The T wave's onset. */
  T_ONSET(2, 48, 152),
  /** The T wave's peak. */
  T_PEAK(2, 52, 164),
  /** The T wave's end. */
  T_END(2, 56, 168);
  public static final List<Fiducial> ALL = List.of(values());
  static final int WAVES = 3;

  /** 0 for P, 1 for QRS and 2 for T. */
  final int wave;

  public final int firstBin;
  public final int endBin;

  Fiducial(int wave, int firstBin, int endBin) {
    this.wave = wave;
    this.firstBin = firstBin;
    this.endBin = endBin;
  }

  @SuppressWarnings("EnumOrdinal") // The order is that of the trained outputs.
  public int index() {
    return ordinal();
  }
}
