package io.github.ecgqt.wfdb.internal.format.wfdb;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.Storage;
import io.github.ecgqt.wfdb.internal.frames.FrameFile;
import io.github.ecgqt.wfdb.internal.frames.SampleFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** One WFDB signal file: its frames, the running sums of format 8, and the checksums. */
final class SignalFile {
  private final Bytes file;
  private final List<WfdbHeader.Signal> signals;
  private final int invalid;
  private final Storage storage;
  private final FrameFile frames;
  private final long length;

  /** In format 8, each signal's value before each block that has been reached. */
  private final List<int[]> valuesBeforeBlock = new ArrayList<>();

  private final int[] checksums;
  private final BitSet summedBlocks = new BitSet();
  private final boolean hasChecksums;

  /** Opens the file of consecutive signals. A length of -1 is taken from the file's size. */
  SignalFile(
      WfdbHeader header, List<WfdbHeader.Signal> signals, long declaredLength, Storage storage)
      throws RecordingException {
    WfdbHeader.Signal first = signals.get(0);
    this.signals = signals;
    this.storage = storage;
    requireOneFormat(header, signals);
    file = storage.openNamed(first.file(), header.file(), first.line());
    int[] widths = signals.stream().mapToInt(WfdbHeader.Signal::samplesPerFrame).toArray();
    int frameSize = Arrays.stream(widths).sum();
    if (frameSize > Limits.SAMPLES_PER_FRAME) {
      throw Problems.atLine(
          header.file(),
          first.line(),
          "a frame holds more than " + Limits.SAMPLES_PER_FRAME + " samples; correct the header");
    }
    FrameFile.Samples samples;
    if (FlacStream.FORMATS.contains(first.format())) {
      FlacStream flac = new FlacStream(file, signals, storage);
      length = declaredLength >= 0 ? declaredLength : flac.frames();
      if (length < 0 || (flac.frames() >= 0 && flac.frames() < length)) {
        throw new RecordingException(
            file,
            "the FLAC stream is shorter than the header says, or neither gives a length; correct the header, or copy the file again");
      }
      samples = flac;
      invalid = -1 << (first.format() % 100 - 1);
    } else {
      SampleFormat format = formatOf(header, first);
      length =
          declaredLength >= 0 ? declaredLength : framesIn(format, first.byteOffset(), frameSize);
      samples = format.in(file, first.byteOffset(), length * frameSize);
      invalid = format.invalid();
    }
    // The format's specification voids the checksums of a header that gives no length.
    hasChecksums = header.length() >= 0;
    checksums = new int[signals.size()];
    valuesBeforeBlock.add(signals.stream().mapToInt(WfdbHeader.Signal::initialValue).toArray());
    frames = new FrameFile(samples, widths, length, this::decoded);
  }

  private long framesIn(SampleFormat format, long offset, int frameSize) throws RecordingException {
    long stored = format.samplesIn(Math.max(0, file.size() - offset));
    if (stored % frameSize >= format.blockSamples) {
      throw Problems.truncated(
          file, file.size(), offset + format.bytesFor((stored / frameSize + 1) * frameSize));
    }
    return stored / frameSize;
  }

  private static void requireOneFormat(WfdbHeader header, List<WfdbHeader.Signal> signals)
      throws RecordingException {
    for (WfdbHeader.Signal signal : signals) {
      if (signal.format() != signals.get(0).format()) {
        throw Problems.atLine(
            header.file(),
            signal.line(),
            "the signals of one file must share one format; correct the header");
      }
    }
  }

  private static SampleFormat formatOf(WfdbHeader header, WfdbHeader.Signal signal)
      throws RecordingException {
    return SampleFormat.numbered(signal.format())
        .orElseThrow(
            () ->
                Problems.atLine(
                    header.file(),
                    signal.line(),
                    "format "
                        + signal.format()
                        + " is not a WFDB sample format; correct the header"));
  }

  long length() {
    return length;
  }

  void read(int index, long from, double[] out, int outFrom, int count) throws RecordingException {
    WfdbHeader.Signal signal = signals.get(index);
    frames.read(
        index,
        new FrameFile.Calibration((double) signal.baseline(), signal.gain(), invalid),
        from + (long) signal.skew() * signal.samplesPerFrame(),
        out,
        outFrom,
        count);
  }

  void release() {
    frames.release();
  }

  private void decoded(long block, int[] samples) throws RecordingException {
    if (signals.get(0).format() == SampleFormat.DIFFERENCES_8.number) {
      accumulate((int) block, samples);
    }
    if (hasChecksums && !summedBlocks.get((int) block)) {
      summedBlocks.set((int) block);
      for (int signal = 0; signal < checksums.length; signal++) {
        for (int column = frames.start(signal); column < frames.start(signal + 1); column++) {
          checksums[signal] += columnSum(samples, column, frames.frameSize());
        }
      }
      if (summedBlocks.nextClearBit(0) == frames.blocks()) {
        compareChecksums();
      }
    }
  }

  private static int columnSum(int[] samples, int column, int stride) {
    int sum = 0;
    for (int at = column; at < samples.length; at += stride) {
      sum += samples[at];
    }
    return sum;
  }

  private void accumulate(int block, int[] samples) throws RecordingException {
    while (valuesBeforeBlock.size() <= block) {
      frames.block(valuesBeforeBlock.size() - 1);
    }
    int[] values = valuesBeforeBlock.get(block).clone();
    for (int at = 0; at < samples.length; ) {
      for (int signal = 0; signal < values.length; signal++) {
        for (int k = 0; k < signals.get(signal).samplesPerFrame(); k++) {
          values[signal] += samples[at];
          samples[at++] = values[signal];
        }
      }
    }
    if (valuesBeforeBlock.size() == block + 1) {
      valuesBeforeBlock.add(values);
    }
  }

  private void compareChecksums() {
    for (int i = 0; i < checksums.length; i++) {
      WfdbHeader.Signal signal = signals.get(i);
      // Many writers leave it at 0.
      if (signal.checksum().orElse(0) != 0
          && (short) signal.checksum().getAsInt() != (short) checksums[i]) {
        storage.warn(
            file,
            "the checksum of "
                + Problems.quote(signal.name())
                + " is "
                + (short) checksums[i]
                + ", but the header gives "
                + signal.checksum().getAsInt()
                + "; the samples may be damaged");
      }
    }
  }
}
