package io.github.ecgqt.wfdb;

import io.github.ecgqt.wfdb.internal.Arguments;
import io.github.ecgqt.wfdb.internal.Content;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.Storage;
import io.github.ecgqt.wfdb.internal.format.text.LiveRows;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Rows of samples in delimited text, read as they arrive from a pipe or a socket. Not thread-safe.
 *
 * <p>The first 200 lines settle the delimiter, the names and the columns of times, as in a file.
 * After that nothing is refused: a bad row is a gap, and so are the rows that a jump of even times
 * shows to be lost.
 */
public final class RowStream {
  private final LiveRows rows;

  private RowStream(LiveRows rows) {
    this.rows = rows;
  }

  /**
   * Waits for the first lines.
   *
   * @param name what messages call the stream
   * @param in the text, which the caller closes
   * @param options the rate, unless a line above the samples states it; the encoding and decimal
   *     mark if need be
   * @param warnings is told of the first bad row, and of what else was odd
   * @return the stream
   * @throws IOException if it cannot be read, has no rows of samples, or has no rate
   * @throws IllegalArgumentException if an argument is null
   */
  public static RowStream open(
      String name, InputStream in, ReadOptions options, Consumer<String> warnings)
      throws IOException {
    Arguments.notNull("name", name);
    Arguments.notNull("in", in);
    Arguments.notNull("options", options);
    Arguments.notNull("warnings", warnings);
    Storage storage = Storage.of(Map.of(name, new byte[0]));
    RowStream stream = new RowStream(new LiveRows(in, Input.of(name, storage, options), warnings));
    storage.warnings().forEach(warnings);
    return stream;
  }

  /** {@return the columns of samples, each with a length of 0} */
  public List<Channel> channels() {
    return rows.channels();
  }

  /** {@return the indices of those that their names and units allow to be ECG leads} */
  public int[] ecgChannels() {
    return EcgChannels.among(channels(), channel -> Content.UNKNOWN);
  }

  /**
   * Waits for the next row.
   *
   * @return one sample of each channel, with NaN for a missing one; empty at the end of the stream
   * @throws IOException if it cannot be read
   */
  public Optional<double[]> next() throws IOException {
    double[] samples = new double[channels().size()];
    return rows.next(samples) ? Optional.of(samples) : Optional.empty();
  }
}
