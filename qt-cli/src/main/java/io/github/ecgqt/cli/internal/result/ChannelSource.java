package io.github.ecgqt.cli.internal.result;

import io.github.ecgqt.interval.LeadSource;
import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.frames.Extent;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Some channels of an open recording, which share a rate. It reports the share of them read. */
public record ChannelSource(Recording recording, List<Integer> channels, DoubleConsumer progress)
    implements LeadSource {
  public ChannelSource(Recording recording, List<Integer> channels) {
    this(recording, channels, share -> {});
  }

  public Channel lead(int index) {
    return recording.channels().get(channels.get(index));
  }

  @Override
  public int leadCount() {
    return channels.size();
  }

  @Override
  public long length() {
    return IntStream.range(0, leadCount())
        .mapToLong(index -> lead(index).length())
        .max()
        .orElseThrow();
  }

  @Override
  public double fs() {
    return lead(0).fs();
  }

  @Override
  public double[] read(int lead, long from, int count) {
    try {
      progress.accept((double) count / length() / leadCount());
      return Extent.readPadded(recording, channels.get(lead), from, count);
    } catch (RecordingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
