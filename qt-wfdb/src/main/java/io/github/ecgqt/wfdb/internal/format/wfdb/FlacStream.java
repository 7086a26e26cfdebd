package io.github.ecgqt.wfdb.internal.format.wfdb;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.BitReader;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.Storage;
import io.github.ecgqt.wfdb.internal.frames.FrameFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * A signal file in one of WFDB's FLAC formats, decoded as it is read. Its channels are the signals.
 * Places are remembered on the way, so that going back is quick.
 */
final class FlacStream implements FrameFile.Samples {
  static final Set<Integer> FORMATS = Set.of(508, 516, 524);
  private static final int STREAM_INFO_BYTES = 34;
  private static final int SAMPLES_BETWEEN_PLACES = 1 << 16;

  /** A frame of 65,536 verbatim samples in 8 channels of 25 bits fits. */
  private static final int LONGEST_FRAME = 1 << 21;

  private final Bytes file;
  private final Storage storage;
  private final int channels;
  private final int samplesPerFrame;
  private final long skipped;
  private final int depth;
  private final long total;

  /** The offset in the file of the FLAC frame that starts at a sample. */
  private final NavigableMap<Long, Long> places = new TreeMap<>();

  private byte[] window = new byte[0];
  private long windowOffset;
  private int[][] decoded = {{}};
  private long decodedFrom;
  private long nextOffset;

  /** In these formats, a header's byte offset counts samples. */
  FlacStream(Bytes file, List<WfdbHeader.Signal> signals, Storage storage)
      throws RecordingException {
    this.file = file;
    this.storage = storage;
    channels = signals.size();
    samplesPerFrame = signals.get(0).samplesPerFrame();
    skipped = signals.get(0).byteOffset();
    byte[] head = file.head(8 + STREAM_INFO_BYTES);
    BitReader info = new BitReader(head, 8 + 10, head.length);
    info.unsigned(20);
    int stated = info.unsigned(3) + 1;
    depth = info.unsigned(5) + 1;
    total = ((long) info.unsigned(4) << 32) | Integer.toUnsignedLong(info.unsigned(32));
    if (info.isOverrun()
        || !new String(head, 0, 4, StandardCharsets.ISO_8859_1).equals("fLaC")
        || stated != channels
        || depth > signals.get(0).format() - 500
        || signals.stream().anyMatch(signal -> signal.samplesPerFrame() != samplesPerFrame)) {
      throw new RecordingException(
          file,
          "this is not a FLAC stream of the signals that the header lists; correct the header, or copy the file again");
    }
    nextOffset = 4;
    for (int blocks = 0, block = 0; block >= 0; blocks++) {
      if (blocks == Limits.NODES) {
        throw Problems.pastLimit(file, Limits.NODES, "blocks of metadata");
      }
      block = ByteBuffer.wrap(file.read(nextOffset, 4)).getInt();
      nextOffset += 4 + (block & 0xff_ffff);
    }
    places.put(0L, nextOffset);
  }

  /** The WFDB frames that the stream says it holds, or -1. */
  long frames() {
    return total == 0 ? -1 : Math.max(0, total - skipped) / samplesPerFrame;
  }

  @Override
  public int[] read(long first, int count) throws RecordingException {
    int[] out = new int[count];
    long start = skipped + first / channels;
    for (int i = 0; i < count / channels; i++) {
      int within = reach(start + i);
      int at = i / samplesPerFrame * samplesPerFrame * channels + i % samplesPerFrame;
      for (int channel = 0; channel < channels; channel++) {
        out[at + channel * samplesPerFrame] = decoded[channel][within];
      }
    }
    return out;
  }

  /** Decodes until a sample is at hand, and returns its index there. */
  private int reach(long sample) throws RecordingException {
    if (sample < decodedFrom || sample > decodedFrom + 2 * SAMPLES_BETWEEN_PLACES) {
      Map.Entry<Long, Long> place = Objects.requireNonNull(places.floorEntry(sample));
      decoded = new int[1][0];
      decodedFrom = place.getKey();
      nextOffset = place.getValue();
    }
    while (sample >= decodedFrom + decoded[0].length) {
      decodeNext();
    }
    return (int) (sample - decodedFrom);
  }

  private void decodeNext() throws RecordingException {
    long from = decodedFrom + decoded[0].length;
    if (from >= places.lastKey() + SAMPLES_BETWEEN_PLACES) {
      places.put(from, nextOffset);
    }
    if (nextOffset >= file.size()) {
      throw Problems.atOffset(
          file,
          file.size(),
          "the FLAC stream ends before its samples do; it is truncated, so copy it again");
    }
    if (nextOffset < windowOffset
        || Math.min(file.size(), nextOffset + LONGEST_FRAME) > windowOffset + window.length) {
      windowOffset = nextOffset;
      window =
          file.read(nextOffset, (int) Math.min(file.size() - nextOffset, LONGEST_FRAME * 3L / 2));
    }
    FlacFrame frame =
        new FlacFrame(window, (int) (nextOffset - windowOffset), channels, depth, file);
    if (!frame.checksumsHold) {
      storage.warn(file, "the checksum of a FLAC frame does not match; the samples may be damaged");
    }
    decoded = frame.samples;
    decodedFrom = from;
    nextOffset += frame.byteCount;
  }

  @Override
  public void release() {
    window = new byte[0];
    file.release();
  }
}
