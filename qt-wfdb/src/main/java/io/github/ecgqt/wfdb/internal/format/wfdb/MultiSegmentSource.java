package io.github.ecgqt.wfdb.internal.format.wfdb;

import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.SampleSource;
import io.github.ecgqt.wfdb.internal.Storage;
import io.github.ecgqt.wfdb.internal.Units;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A WFDB record that strings others together, in a fixed or a variable layout. */
final class MultiSegmentSource implements SampleSource {
  /** A stored segment. For each of the record's channels it gives its own channel, or -1. */
  private static final class Part {
    final long frames;
    final WfdbSource source;
    final int[] channels;
    final double[] unitFactors;

    Part(long frames, WfdbSource source, int width) {
      this.frames = frames;
      this.source = source;
      channels = new int[width];
      unitFactors = new double[width];
      Arrays.fill(channels, -1);
    }
  }

  private static final int OPEN_PARTS = 4;
  private final WfdbHeader header;
  private final WfdbHeader layout;
  private final List<Channel> channels;
  private final NavigableMap<Long, Part> partsByFirstFrame = new TreeMap<>();
  private final Deque<Part> open = new ArrayDeque<>();

  MultiSegmentSource(WfdbHeader header, Storage storage) throws RecordingException {
    this.header = header;
    List<WfdbHeader.Segment> segments = header.segments();
    long frames = segments.stream().mapToLong(WfdbHeader.Segment::length).sum();
    WfdbHeader.Segment first =
        segments.stream()
            .filter(segment -> !segment.name().equals("~"))
            .findFirst()
            .orElseThrow(() -> error(segments.get(0), "no segment holds signals"));
    if (header.length() >= 0 && header.length() != frames) {
      throw error(
          first,
          "the segments hold " + frames + " samples, but the record announces " + header.length());
    }
    layout = headerOf(first, storage);
    if (layout.signalCount() != header.signalCount()) {
      throw error(
          first,
          "the segment has "
              + layout.signalCount()
              + " signals, but the record announces "
              + header.signalCount());
    }
    channels = WfdbSource.channelsOf(layout, header.fs(), frames);
    long position = 0;
    for (WfdbHeader.Segment segment : segments) {
      if (segment.length() > 0 && !segment.name().equals("~")) {
        partsByFirstFrame.put(position, part(segment, first.length() == 0, storage));
      }
      position += segment.length();
    }
  }

  private WfdbHeader headerOf(WfdbHeader.Segment segment, Storage storage)
      throws RecordingException {
    WfdbHeader inner =
        WfdbHeader.parse(storage.openNamed(segment.name() + ".hea", header.file(), segment.line()));
    if (!inner.segments().isEmpty()) {
      throw error(
          segment,
          "the segment "
              + Problems.quote(segment.name())
              + " is the record itself, or has segments of its own");
    }
    if (Math.abs(inner.fs() / header.fs() - 1) > 1e-6
        || (inner.length() >= 0 && inner.length() != segment.length())) {
      throw error(segment, "the segment's own header gives another rate or length");
    }
    return inner;
  }

  private Part part(WfdbHeader.Segment segment, boolean matchByName, Storage storage)
      throws RecordingException {
    WfdbHeader inner = headerOf(segment, storage);
    if (!matchByName && inner.signalCount() != channels.size()) {
      throw error(segment, "the segment has other signals than the first one");
    }
    Part part =
        new Part(
            segment.length(), new WfdbSource(inner, segment.length(), storage), channels.size());
    for (int i = 0; i < inner.signalCount(); i++) {
      WfdbHeader.Signal signal = inner.signals().get(i);
      int target =
          matchByName
              ? IntStream.range(0, channels.size())
                  .filter(c -> part.channels[c] < 0 && channels.get(c).name().equals(signal.name()))
                  .findFirst()
                  .orElse(-1)
              : i;
      if (target < 0
          || signal.samplesPerFrame() != layout.signals().get(target).samplesPerFrame()) {
        throw error(
            segment,
            "the signal " + Problems.quote(signal.name()) + " does not fit the record's layout");
      }
      Channel channel = channels.get(target);
      part.channels[target] = i;
      part.unitFactors[target] =
          signal.unit().equalsIgnoreCase(channel.unit())
              ? 1
              : Units.millivoltsPer(signal.unit()) / channel.millivoltsPerUnit();
      if (Double.isNaN(part.unitFactors[target])) {
        throw error(
            segment, "the unit of " + Problems.quote(signal.name()) + " differs from the layout's");
      }
    }
    return part;
  }

  private RecordingException error(WfdbHeader.Segment segment, String problem) {
    return Problems.atLine(header.file(), segment.line(), problem + "; correct the header");
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public void read(int channel, long from, double[] out, int outFrom, int count)
      throws RecordingException {
    Arrays.fill(out, outFrom, outFrom + count, Double.NaN);
    int width = layout.signals().get(channel).samplesPerFrame();
    long firstKey = Objects.requireNonNullElse(partsByFirstFrame.floorKey(from / width), 0L);
    for (Map.Entry<Long, Part> entry :
        partsByFirstFrame.subMap(firstKey, true, (from + count) / width, true).entrySet()) {
      Part part = entry.getValue();
      long start = entry.getKey() * width;
      long first = Math.max(from, start);
      long end = Math.min(from + count, start + part.frames * width);
      if (part.channels[channel] >= 0 && first < end) {
        keepOpen(part);
        int at = outFrom + (int) (first - from);
        part.source.read(part.channels[channel], first - start, out, at, (int) (end - first));
        for (int i = 0; i < end - first; i++) {
          out[at + i] *= part.unitFactors[channel];
        }
      }
    }
  }

  /** A record may have thousands of segments, so only the last few hold a file handle. */
  private void keepOpen(Part part) {
    if (!open.contains(part)) {
      open.addLast(part);
    }
    if (open.size() > OPEN_PARTS) {
      open.removeFirst().source.close();
    }
  }

  @Override
  public double gain(int channel) {
    return layout.signals().get(channel).gain();
  }

  @Override
  public double frameRate() {
    return header.fs();
  }

  @Override
  public Optional<LocalDateTime> start() {
    return header.start();
  }
}
