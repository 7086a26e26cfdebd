package io.github.ecgqt.wfdb.internal.format.wfdb;

import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.SampleSource;
import io.github.ecgqt.wfdb.internal.Storage;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A single-segment WFDB record. */
public final class WfdbSource implements SampleSource {
  private record Place(SignalFile file, int index) {}

  private final WfdbHeader header;
  private final List<Channel> channels;

  /** Null for a signal that has no file. */
  private final List<@Nullable Place> places = new ArrayList<>();

  public static boolean recognizes(Input input) throws RecordingException {
    return input.hasExtension("hea") || WfdbHeader.isHeader(input.file());
  }

  public static SampleSource open(Input input) throws RecordingException {
    Storage storage = input.storage();
    WfdbHeader header = WfdbHeader.parse(input.file());
    return header.segments().isEmpty()
        ? new WfdbSource(header, header.length(), storage)
        : new MultiSegmentSource(header, storage);
  }

  WfdbSource(WfdbHeader header, long declaredLength, Storage storage) throws RecordingException {
    this.header = header;
    List<WfdbHeader.Signal> signals = header.signals();
    Set<String> seen = new HashSet<>();
    long length = declaredLength;
    while (places.size() < signals.size()) {
      int from = places.size();
      WfdbHeader.Signal first = signals.get(from);
      if (first.file().equals("~") || first.format() == 0) {
        places.add(null);
        continue;
      }
      if (!seen.add(first.file())) {
        throw Problems.atLine(
            header.file(),
            first.line(),
            "the signals of one file must be on consecutive lines; correct the header");
      }
      List<WfdbHeader.Signal> group =
          signals.stream()
              .skip(from)
              .takeWhile(signal -> signal.file().equals(first.file()))
              .toList();
      SignalFile file = new SignalFile(header, group, declaredLength, storage);
      length = Math.max(length, file.length());
      IntStream.range(0, group.size()).forEach(index -> places.add(new Place(file, index)));
    }
    channels = channelsOf(header, header.fs(), Math.max(0, length));
  }

  static List<Channel> channelsOf(WfdbHeader header, double fs, long frames)
      throws RecordingException {
    List<Channel> channels = new ArrayList<>();
    for (WfdbHeader.Signal signal : header.signals()) {
      long length = frames * signal.samplesPerFrame();
      if (length > Limits.SAMPLES) {
        throw Problems.atLine(
            header.file(),
            signal.line(),
            "the signal has more than " + Limits.SAMPLES + " samples; split the record");
      }
      channels.add(
          new Channel(signal.name(), signal.unit(), fs * signal.samplesPerFrame(), length));
    }
    return List.copyOf(channels);
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public void read(int channel, long from, double[] out, int outFrom, int count)
      throws RecordingException {
    Place place = places.get(channel);
    if (place == null) {
      Arrays.fill(out, outFrom, outFrom + count, Double.NaN);
    } else {
      place.file().read(place.index(), from, out, outFrom, count);
    }
  }

  @Override
  public double gain(int channel) {
    return header.signals().get(channel).gain();
  }

  @Override
  public double frameRate() {
    return header.fs();
  }

  @Override
  public Optional<LocalDateTime> start() {
    return header.start();
  }

  @Override
  public void close() {
    for (Place place : places) {
      if (place != null) {
        place.file().release();
      }
    }
  }
}
