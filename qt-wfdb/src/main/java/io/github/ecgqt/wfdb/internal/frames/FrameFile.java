package io.github.ecgqt.wfdb.internal.frames;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Problems;
import java.util.Arrays;

/**
 * Samples stored in frames, each of which holds a fixed number from every signal in turn.
 *
 * <p>WFDB signal files, EDF data records and ISHNE are all laid out so. The last block decoded is
 * kept, so that reading one range of every signal decodes it once.
 */
public final class FrameFile {
  /** Turns stored numbers into physical values. */
  public record Calibration(double baseline, double gain, long invalid) {}

  /** Sees each block once it is decoded, and may rewrite it. */
  public interface BlockHook {
    void decoded(long block, int[] samples) throws RecordingException;
  }

  private static final int BLOCK_SAMPLES = 1 << 18;
  private final Bytes file;
  private final SampleFormat format;
  private final long offset;
  private final long frames;

  /** Where each signal starts in a frame, and then the frame's size. */
  private final int[] starts;

  private final int blockFrames;
  private final BlockHook hook;
  private final long[] cachedBlocks = {-1, -1};
  private final int[][] cached = new int[2][0];

  public FrameFile(
      Bytes file,
      SampleFormat format,
      long offset,
      int[] samplesPerFrame,
      long frames,
      BlockHook hook)
      throws RecordingException {
    this.file = file;
    this.format = format;
    this.offset = offset;
    this.frames = frames;
    this.hook = hook;
    starts = new int[samplesPerFrame.length + 1];
    for (int i = 0; i < samplesPerFrame.length; i++) {
      starts[i + 1] = starts[i] + samplesPerFrame[i];
    }
    blockFrames = Math.max(1, BLOCK_SAMPLES / frameSize());
    if (end() > file.size()) {
      throw Problems.truncated(file, file.size(), end());
    }
  }

  public int frameSize() {
    return starts[starts.length - 1];
  }

  public int start(int signal) {
    return starts[signal];
  }

  public long blocks() {
    return (frames + blockFrames - 1) / blockFrames;
  }

  /** The offset after the last frame. */
  public long end() {
    return offset + format.bytesFor(frames * frameSize());
  }

  /** Reads one signal. Samples past the last frame are NaN. */
  public void read(int signal, Calibration calibration, long from, double[] out, int outFrom, int count)
      throws RecordingException {
    int width = starts[signal + 1] - starts[signal];
    int stored = (int) Math.max(0, Math.min(count, frames * width - from));
    Arrays.fill(out, outFrom + stored, outFrom + count, Double.NaN);
    long blockLength = (long) blockFrames * width;
    int skip = frameSize() - width;
    for (int done = 0; done < stored; ) {
      int[] block = block((from + done) / blockLength);
      int within = (int) ((from + done) % blockLength);
      int end = (int) Math.min(stored, done + blockLength - within);
      int column = within % width;
      int at = within / width * frameSize() + starts[signal] + column;
      for (; done < end; done++) {
        int value = block[at++];
        out[outFrom + done] =
            value == calibration.invalid()
                ? Double.NaN
                : (value - calibration.baseline()) / calibration.gain();
        if (++column == width) {
          column = 0;
          at += skip;
        }
      }
    }
  }

  public int[] block(long index) throws RecordingException {
    int slot = (int) (index % cached.length);
    if (cachedBlocks[slot] != index) {
      long first = index * blockFrames;
      int[] samples =
          format.read(
              file,
              offset,
              first * frameSize(),
              (int) Math.min(blockFrames, frames - first) * frameSize());
      hook.decoded(index, samples);
      cached[slot] = samples;
      cachedBlocks[slot] = index;
    }
    return cached[slot];
  }

  /** Frees the cache and the file handle. */
  public void release() {
    Arrays.fill(cachedBlocks, -1);
    Arrays.fill(cached, new int[0]);
    file.release();
  }
}
