package io.github.ecgqt.wfdb.internal.format.ishne;

import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Bytes;
import io.github.ecgqt.wfdb.internal.Crc;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.Numbers;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.SampleSource;
import io.github.ecgqt.wfdb.internal.Storage;
import io.github.ecgqt.wfdb.internal.frames.FrameFile;
import io.github.ecgqt.wfdb.internal.frames.SampleFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** A Holter recording in the ISHNE standard output format, version 1.0. */
public final class IshneSource implements SampleSource {
  private static final int CHECKSUM = 8;
  private static final int HEADER = 10;
  private static final int SAMPLE_COUNT = 14;
  private static final int DATA_OFFSET = 22;
  private static final int DATE = 138;
  private static final int TIME = 150;
  private static final int LEAD_COUNT = 156;
  private static final int LEAD_CODES = 158;
  private static final int NANOVOLTS_PER_STEP = 206;
  private static final int RATE = 272;
  private static final int FIXED_SIZE = 522;
  private static final int MOST_LEADS = 12;
  private static final int MOST_PADDING = 4096;

  /** By lead code. The first two stand for an unknown and a generic bipolar lead. */
  private static final List<String> LEADS =
      List.of(
          "", "", "X", "Y", "Z", "I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4",
          "V5", "V6", "ES", "AS", "AI");

  private final Bytes file;
  private final ByteBuffer header;
  private final FrameFile frames;
  private final List<Channel> channels = new ArrayList<>();

  public static boolean recognizes(Input input) throws RecordingException {
    return input.head(8).equals("ISHNE1.0");
  }

  public IshneSource(Input input) throws RecordingException {
    file = input.file();
    Storage storage = input.storage();
    header = ByteBuffer.wrap(file.read(0, FIXED_SIZE)).order(ByteOrder.LITTLE_ENDIAN);
    int leads =
        checked("the number of leads", LEAD_COUNT, header.getShort(LEAD_COUNT), 1, MOST_LEADS);
    int fs = checked("the sampling rate", RATE, header.getShort(RATE), 1, Short.MAX_VALUE);
    int offset =
        checked(
            "the offset of the samples",
            DATA_OFFSET,
            header.getInt(DATA_OFFSET),
            FIXED_SIZE,
            Limits.HEADER_BYTES);
    long declared =
        checked(
            "the number of samples",
            SAMPLE_COUNT,
            header.getInt(SAMPLE_COUNT),
            0,
            (int) Limits.SAMPLES);
    long length = length(input, declared, leads, offset);
    int[] widths = new int[leads];
    Arrays.fill(widths, 1);
    frames =
        new FrameFile(
            SampleFormat.LITTLE_16.in(file, offset, length * leads),
            widths,
            length,
            (block, samples) -> {});
    for (int lead = 0; lead < leads; lead++) {
      int at = NANOVOLTS_PER_STEP + 2 * lead;
      checked("the resolution in nV", at, header.getShort(at), 1, Short.MAX_VALUE);
      int code = header.getShort(LEAD_CODES + 2 * lead);
      channels.add(
          new Channel(
              code >= 2 && code < LEADS.size() ? LEADS.get(code) : "ECG " + (lead + 1),
              "mV",
              fs,
              length));
    }
    short crc = (short) Crc.CCITT.of(file.read(0, offset), HEADER, offset);
    // Some writers leave it at 0.
    if (header.getShort(CHECKSUM) != 0
        && crc != header.getShort(CHECKSUM)
        && Short.reverseBytes(crc) != header.getShort(CHECKSUM)) {
      storage.warn(file, "the header's checksum does not match; the header may be damaged");
    }
  }

  private int checked(String what, int offset, int value, int least, int most)
      throws RecordingException {
    if (value < least || value > most) {
      throw Problems.atOffset(
          file,
          offset,
          what
              + " is "
              + value
              + ", but must be from "
              + least
              + " to "
              + most
              + "; export the file again");
    }
    return value;
  }

  /** Some writers count the samples of all leads together, some those of one, and some none. */
  private long length(Input input, long declared, int leads, int offset) throws RecordingException {
    long bytes = file.size() - offset;
    long stored = Math.min(Limits.SAMPLES, bytes / (2L * leads));

    boolean countsAll =
        declared % leads == 0
            && bytes >= 2 * declared
            && bytes - 2 * declared < Math.min(MOST_PADDING, declared);
    long announced = countsAll ? declared / leads : declared;
    // Under a second is no recording that was stopped, but a bad copy.
    if (bytes < 0 || (announced > stored && stored < header.getShort(RATE))) {
      throw Problems.truncated(file, file.size(), offset + 2 * declared * leads);
    }
    if (announced == 0 || announced > stored) {
      input.warn(
          "the header announces "
              + announced
              + " samples a lead and the file holds "
              + stored
              + ", so it is read as far as it goes");
      return stored;
    }
    if (2 * announced * leads < bytes) {
      input.warn(
          "byte "
              + (offset + 2 * announced * leads)
              + ": what follows the announced samples is not read");
    }
    return announced;
  }

  @Override
  public List<Channel> channels() {
    return Collections.unmodifiableList(channels);
  }

  @Override
  public void read(int channel, long from, double[] out, int outFrom, int count)
      throws RecordingException {
    frames.read(
        channel,
        new FrameFile.Calibration(0, gain(channel), Short.MIN_VALUE),
        from,
        out,
        outFrom,
        count);
  }

  @Override
  public double gain(int channel) {
    return 1e6 / header.getShort(NANOVOLTS_PER_STEP + 2 * channel);
  }

  @Override
  public Optional<LocalDateTime> start() {
    return Numbers.dateTime(
        header.getShort(DATE + 4),
        header.getShort(DATE + 2),
        header.getShort(DATE),
        header.getShort(TIME),
        header.getShort(TIME + 2),
        header.getShort(TIME + 4));
  }
}
