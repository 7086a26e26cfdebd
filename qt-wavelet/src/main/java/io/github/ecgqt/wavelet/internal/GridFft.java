package io.github.ecgqt.wavelet.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * A complex FFT for convolutions, whose loops the JIT vectorizes. The values lie in a grid, row
 * after row, and every butterfly joins two whole rows: down the columns, and then down those of the
 * transposed grid (Bailey's four steps). The spectrum stays in a scrambled order, which the inverse
 * undoes. Not thread-safe.
 */
final class GridFft {
  /** Complex values, in rows. */
  static final class Grid {
    final double[][] re;
    final double[][] im;

    Grid(int rows, int columns) {
      this(PlainKernels.newRows(rows, columns), PlainKernels.newRows(rows, columns));
    }

    private Grid(double[][] re, double[][] im) {
      this.re = re;
      this.im = im;
    }

    /** The transform of this view is the inverse transform of the values. */
    Grid swapped() {
      return new Grid(im, re);
    }
  }

  /** By size. They are never changed, and take longer to make than a transform. */
  private static final Map<Integer, Grid> TWIDDLES = new ConcurrentHashMap<>();

  private static final int TILE = 4;

  final int rows;
  final int columns;
  private final Grid twiddles;
  private final double[] cos;
  private final double[] sin;

  /** What {@link #forward} transforms and spoils, and {@link #inverseOfProduct} fills. */
  final Grid values;

  private final Grid product;

  /** The size is a power of two, from 16. */
  GridFft(int size) {
    rows = 1 << (Integer.numberOfTrailingZeros(size) / 2);
    columns = size / rows;
    twiddles = TWIDDLES.computeIfAbsent(size, any -> newTwiddles());
    cos =
        IntStream.range(0, columns).mapToDouble(k -> Math.cos(2 * Math.PI * k / columns)).toArray();
    sin =
        IntStream.range(0, columns)
            .mapToDouble(k -> -Math.sin(2 * Math.PI * k / columns))
            .toArray();
    values = new Grid(rows, columns);
    product = newSpectrum();
  }

  private Grid newTwiddles() {
    Grid grid = new Grid(rows, columns);
    for (int row = 0; row < rows; row++) {
      int frequency = Integer.reverse(row) >>> Integer.numberOfLeadingZeros(rows - 1);
      for (int column = 0; column < columns; column++) {
        double angle = -2 * Math.PI * frequency * column / (rows * columns);
        grid.re[row][column] = Math.cos(angle);
        grid.im[row][column] = Math.sin(angle);
      }
    }
    return grid;
  }

  Grid newSpectrum() {
    return new Grid(/* rows= */ columns, /* columns= */ rows);
  }

  void forward(Grid spectrum) {
    split(values, 0, rows, columns);
    twiddle(values);
    transpose(values, spectrum);
    split(spectrum, 0, columns, rows);
  }

  /** It is not divided by the size. */
  void inverseOfProduct(Grid spectrum, Grid other) {
    for (int row = 0; row < columns; row++) {
      System.arraycopy(spectrum.re[row], 0, product.re[row], 0, rows);
      System.arraycopy(spectrum.im[row], 0, product.im[row], 0, rows);
      multiply(product.re[row], product.im[row], other.re[row], other.im[row], rows);
    }
    join(product.swapped(), 0, columns, rows);
    transpose(product, values);
    twiddle(values.swapped());
    join(values.swapped(), 0, rows, columns);
  }

  /** Decimation in frequency by four over some rows, depth first so that they stay in the cache. */
  private void split(Grid z, int first, int count, int length) {
    if (count == 2) {
      addAndSubtract(z, first, first + 1, length);
    }
    int quarter = count / 4;
    for (int k = 0; k < quarter; k++) {
      int a = first + k;
      int b = a + quarter;
      int c = b + quarter;
      int d = c + quarter;
      splitFour(z.re[a], z.re[b], z.re[c], z.re[d], length);
      splitFour(z.im[a], z.im[b], z.im[c], z.im[d], length);
      // c - id and c + id, whose parts come out in each other's rows.
      addAndSubtract(z.re[c], z.im[d], length);
      addAndSubtract(z.im[c], z.re[d], length);
      exchange(z.re, d, z.im, d);
      exchange(z.im, c, z.im, d);
      rotateThree(z, b, quarter, k * (columns / count), length);
    }
    for (int part = 0; part < 4 && quarter > 1; part++) {
      split(z, first + part * quarter, quarter, length);
    }
  }

  /** Decimation in time: the same steps backward. */
  private void join(Grid z, int first, int count, int length) {
    if (count == 2) {
      addAndSubtract(z, first, first + 1, length);
    }
    int quarter = count / 4;
    for (int part = 0; part < 4 && quarter > 1; part++) {
      join(z, first + part * quarter, quarter, length);
    }
    for (int k = 0; k < quarter; k++) {
      int a = first + k;
      int b = a + quarter;
      int c = b + quarter;
      int d = c + quarter;
      rotateThree(z, b, quarter, k * (columns / count), length);
      addAndSubtract(z, c, d, length);
      // Row d is taken times -i, which exchanges its parts and turns a sum into a difference.
      exchange(z.re, d, z.im, d);
      joinFour(z.re[a], z.re[b], z.re[c], z.re[d], length);
      joinFour(z.im[a], z.im[b], z.im[c], z.im[d], length);
      exchange(z.im, b, z.im, d);
    }
  }

  private static void exchange(double[][] rows, int row, double[][] others, int other) {
    double[] kept = rows[row];
    rows[row] = others[other];
    others[other] = kept;
  }

  /** The three later rows of a butterfly, which hold its outputs 2, 1 and 3. */
  private void rotateThree(Grid z, int first, int stride, int angle, int length) {
    for (int i = 0, row = first; i < 3 && angle > 0; i++, row += stride) {
      int at = angle * (i == 2 ? 3 : 2 - i);
      rotate(z.re[row], z.im[row], cos[at], sin[at], length);
    }
  }

  private static void addAndSubtract(Grid z, int row, int other, int length) {
    addAndSubtract(z.re[row], z.re[other], length);
    addAndSubtract(z.im[row], z.im[other], length);
  }

  private static void splitFour(double[] a, double[] b, double[] c, double[] d, int length) {
    for (int i = 0; i < length; i++) {
      double w = a[i];
      double x = b[i];
      double y = c[i];
      double z = d[i];
      a[i] = (w + y) + (x + z);
      b[i] = (w + y) - (x + z);
      c[i] = w - y;
      d[i] = x - z;
    }
  }

  private static void joinFour(double[] a, double[] b, double[] c, double[] d, int length) {
    for (int i = 0; i < length; i++) {
      double sum = a[i] + b[i];
      double difference = a[i] - b[i];
      double y = c[i];
      double z = d[i];
      a[i] = sum + y;
      b[i] = difference + z;
      c[i] = sum - y;
      d[i] = difference - z;
    }
  }

  /** Java 17 leaves a whole butterfly scalar, so it takes several loops. */
  private static void addAndSubtract(double[] a, double[] b, int length) {
    for (int i = 0; i < length; i++) {
      double x = a[i];
      double y = b[i];
      a[i] = x + y;
      b[i] = x - y;
    }
  }

  private static void rotate(double[] re, double[] im, double cos, double sin, int length) {
    for (int i = 0; i < length; i++) {
      double x = re[i];
      double y = im[i];
      re[i] = x * cos - y * sin;
      im[i] = x * sin + y * cos;
    }
  }

  private void twiddle(Grid z) {
    for (int row = 1; row < rows; row++) {
      multiply(z.re[row], z.im[row], twiddles.re[row], twiddles.im[row], columns);
    }
  }

  private static void multiply(double[] re, double[] im, double[] byRe, double[] byIm, int length) {
    for (int i = 0; i < length; i++) {
      double x = re[i];
      double y = im[i];
      double u = byRe[i];
      double v = byIm[i];
      re[i] = x * u - y * v;
      im[i] = x * v + y * u;
    }
  }

  private static void transpose(Grid in, Grid out) {
    transpose(in.re, out.re);
    transpose(in.im, out.im);
  }

  private static void transpose(double[][] in, double[][] out) {
    for (int row = 0; row < in.length; row += TILE) {
      double[] a = in[row];
      double[] b = in[row + 1];
      double[] c = in[row + 2];
      double[] d = in[row + 3];
      for (int column = 0; column < out.length; column++) {
        double[] to = out[column];
        to[row] = a[column];
        to[row + 1] = b[column];
        to[row + 2] = c[column];
        to[row + 3] = d[column];
      }
    }
  }
}
