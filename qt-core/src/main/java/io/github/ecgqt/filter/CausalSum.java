package io.github.ecgqt.filter;

import java.util.Arrays;

/**
 * The sum of the last few samples, or of their squares. Nothing is subtracted, so no error builds
 * up.
 */
final class CausalSum extends CausalFilter {
  /**
   * Up to the next place, this piece's samples; from there on, the sums of the last piece's ends.
   */
  private final double[] piece;

  private final double scale;
  private final boolean isRms;
  private int next;
  private double sumOfPiece;

  CausalSum(int width, double scale, boolean isRms) {
    piece = new double[width + 1];
    this.scale = scale;
    this.isRms = isRms;
  }

  @Override
  void start(double level) {
    Arrays.fill(piece, 0, piece.length - 1, isRms ? level * level : level);
    next = piece.length - 1;
  }

  @Override
  void run(double[] block, double[] out, int from) {
    for (int i = from; i < block.length; i++) {
      if (next == piece.length - 1) {
        for (; next > 0; next--) {
          piece[next - 1] += piece[next];
        }
        sumOfPiece = 0;
      }
      piece[next] = isRms ? block[i] * block[i] : block[i];
      sumOfPiece += piece[next++];
      double value = scale * (sumOfPiece + piece[next]);
      out[i] = isRms ? Math.sqrt(value) : value;
    }
  }
}
