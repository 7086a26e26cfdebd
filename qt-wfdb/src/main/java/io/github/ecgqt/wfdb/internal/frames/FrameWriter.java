package io.github.ecgqt.wfdb.internal.frames;

import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.Recording;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes a recording in the layout that {@link FrameFile} reads. */
public final class FrameWriter {
  private static final int BLOCK_SAMPLES = 1 << 17;
  private final Recording recording;
  private final int[] samplesPerFrame;
  private final List<FrameFile.Calibration> calibrations;
  private final int[] firstValues;
  private final int[] sums;

  public FrameWriter(
      Recording recording, int[] samplesPerFrame, List<FrameFile.Calibration> calibrations) {
    this.recording = recording;
    this.samplesPerFrame = samplesPerFrame;
    this.calibrations = calibrations;
    firstValues = new int[samplesPerFrame.length];
    sums = new int[samplesPerFrame.length];
  }

  /** Each channel's samples in a frame of this duration, or none if they are not whole numbers. */
  public static Optional<int[]> samplesPerFrame(
      List<Channel> channels, double seconds, double tolerance) {
    int[] counts = new int[channels.size()];
    for (int c = 0; c < counts.length; c++) {
      double count = channels.get(c).fs() * seconds;
      counts[c] = (int) Math.rint(count);
      if (Math.abs(count - counts[c]) > tolerance * count) {
        return Optional.empty();
      }
    }
    return Optional.of(counts);
  }

  /** Enough frames for the longest channel. */
  public long frames() {
    return IntStream.range(0, sums.length)
        .mapToLong(
            c ->
                (recording.channels().get(c).length() + samplesPerFrame[c] - 1)
                    / samplesPerFrame[c])
        .max()
        .orElse(0);
  }

  public boolean pads() {
    long frames = frames();
    return IntStream.range(0, sums.length)
        .anyMatch(c -> recording.channels().get(c).length() != frames * samplesPerFrame[c]);
  }

  public void write(OutputStream out, int bytesPerSample) throws IOException {
    int frameSize = Arrays.stream(samplesPerFrame).sum();
    int blockFrames = Math.max(1, BLOCK_SAMPLES / frameSize);
    for (long first = 0, total = frames(); first < total; first += blockFrames) {
      int frames = (int) Math.min(blockFrames, total - first);
      byte[] bytes = new byte[frames * frameSize * bytesPerSample];
      for (int c = 0, start = 0; c < sums.length; start += samplesPerFrame[c], c++) {
        int width = samplesPerFrame[c];
        FrameFile.Calibration calibration = calibrations.get(c);
        double[] samples = Extent.readPadded(recording, c, first * width, frames * width);
        for (int i = 0; i < samples.length; i++) {
          int value =
              (int)
                  (Double.isFinite(samples[i])
                      ? Math.round(samples[i] * calibration.gain() + calibration.baseline())
                      : calibration.invalid());
          firstValues[c] = first == 0 && i == 0 ? value : firstValues[c];
          sums[c] += value;
          int at = (i / width * frameSize + start + i % width) * bytesPerSample;
          for (int k = 0; k < bytesPerSample; k++) {
            bytes[at + k] = (byte) (value >> (8 * k));
          }
        }
      }
      out.write(bytes);
    }
  }

  public int firstValue(int channel) {
    return firstValues[channel];
  }

  public short checksum(int channel) {
    return (short) sums[channel];
  }
}
