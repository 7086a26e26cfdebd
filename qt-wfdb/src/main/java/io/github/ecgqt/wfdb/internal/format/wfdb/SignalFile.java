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
import java.util.Set;

/** One WFDB signal file: its frames, the running sums of format 8, and the checksums. */
final class SignalFile {
  private final Bytes file;
  private final List<WfdbHeader.Signal> signals;
  private final SampleFormat format;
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
    format = formatOf(header, signals);
    file = storage.openNamed(first.file(), header.file(), first.line());
    int[] widths = signals.stream().mapToInt(WfdbHeader.Signal::samplesPerFrame).toArray();
    int frameSize = Arrays.stream(widths).sum();
    if (frameSize > Limits.SAMPLES_PER_FRAME) {
      throw Problems.atLine(
          header.file(),
          first.line(),
          "a frame holds more than " + Limits.SAMPLES_PER_FRAME + " samples; correct the header");
    }
    long stored = format.samplesIn(Math.max(0, file.size() - first.byteOffset()));
    length = declaredLength >= 0 ? declaredLength : stored / frameSize;
    if (declaredLength < 0 && stored % frameSize >= format.blockSamples) {
      throw Problems.truncated(
          file, file.size(), first.byteOffset() + format.bytesFor((length + 1) * frameSize));
    }
    // The format's specification voids the checksums of a header that gives no length.
    hasChecksums = header.length() >= 0;
    checksums = new int[signals.size()];
    valuesBeforeBlock.add(signals.stream().mapToInt(WfdbHeader.Signal::initialValue).toArray());
    frames = new FrameFile(file, format, first.byteOffset(), widths, length, this::decoded);
  }

  private static SampleFormat formatOf(WfdbHeader header, List<WfdbHeader.Signal> signals)
      throws RecordingException {
    int number = signals.get(0).format();
    for (WfdbHeader.Signal signal : signals) {
      if (signal.format() != number) {
        throw Problems.atLine(
            header.file(),
            signal.line(),
            "the signals of one file must share one format; correct the header");
      }
    }
    String problem =
        Set.of(508, 516, 524).contains(number)
            ? "format "
                + number
                + " is FLAC, which is not supported; convert the record to format 16 or 24 with the"
                + " WFDB package's xform, or with rdrecord and wrsamp of wfdb-python"
            : "format " + number + " is not a WFDB sample format; correct the header";
    return SampleFormat.numbered(number)
        .orElseThrow(() -> Problems.atLine(header.file(), signals.get(0).line(), problem));
  }

  long length() {
    return length;
  }

  void read(int index, long from, double[] out, int outFrom, int count) throws RecordingException {
    WfdbHeader.Signal signal = signals.get(index);
    frames.read(
        index,
        new FrameFile.Calibration((double) signal.baseline(), signal.gain(), format.invalid()),
        from + (long) signal.skew() * signal.samplesPerFrame(),
        out,
        outFrom,
        count);
  }

  void release() {
    frames.release();
  }

  private void decoded(long block, int[] samples) throws RecordingException {
    if (format == SampleFormat.DIFFERENCES_8) {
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
      if ((short) signal.checksum().orElse(checksums[i]) != (short) checksums[i]) {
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
