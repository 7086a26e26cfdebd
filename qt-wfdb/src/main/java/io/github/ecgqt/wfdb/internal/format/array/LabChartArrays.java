package io.github.ecgqt.wfdb.internal.format.array;

import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.LeadNames;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.SampleSource;
import io.github.ecgqt.wfdb.internal.SampleStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * LabChart's MATLAB export: all channels and blocks end to end in one vector, with their bounds in
 * matrices of channels and blocks.
 */
final class LabChartArrays implements SampleSource {
  private record Block(long start, long stored, long length) {}

  private final Input input;
  private final SampleStore store;
  private final List<Variable> variables;
  private final List<Channel> channels = new ArrayList<>();
  private final List<List<Block>> blocks = new ArrayList<>();

  static boolean recognizes(List<Variable> variables) {
    return variables.stream()
        .map(Variable::name)
        .toList()
        .containsAll(List.of("data", "datastart", "dataend", "samplerate"));
  }

  LabChartArrays(Input input, SampleStore store, List<Variable> variables, Labels labels)
      throws RecordingException {
    this.input = input;
    this.store = store;
    this.variables = variables;
    SampleStore.Run data = named("data").orElseThrow().numbers();
    List<String> titles = labels.of("titles");
    double[] starts = values("datastart");
    double[] ends = values("dataend");
    double[] rates = values("samplerate");
    double[] unitNumbers = values("unittextmap");
    if (titles.isEmpty()
        || starts.length % titles.size() != 0
        || ends.length != starts.length
        || rates.length != starts.length) {
      throw Problems.damaged(
          input.file(), "LabChart's titles, bounds and rates do not fit each other");
    }
    // Each block lasts as long as its longest channel, and a second more.
    double[] blockSeconds = new double[starts.length / titles.size() + 1];
    for (int i = 0; i < starts.length; i++) {
      int block = i / titles.size();
      double seconds =
          starts[i] >= 1 && rates[i] > 0 ? (ends[i] - starts[i] + 1) / rates[i] + 1 : 0;
      blockSeconds[block + 1] = Math.max(blockSeconds[block + 1], blockSeconds[block] + seconds);
    }
    for (int channel = 0; channel < Math.min(Limits.CHANNELS, titles.size()); channel++) {
      List<Block> own = new ArrayList<>();
      int first = -1;
      long length = 0;
      // A channel that is off in a block has the bounds -1.
      for (int i = channel; i < starts.length; i += titles.size()) {
        if (starts[i] >= 1) {
          first = first < 0 ? i : first;
          requireSound(starts[i], ends[i], data.length(), rates[i], rates[first]);
          own.add(
              new Block(
                  Math.min(Limits.SAMPLES, Math.round(blockSeconds[i / titles.size()] * rates[i])),
                  data.from() + (long) starts[i] - 1,
                  (long) (ends[i] - starts[i]) + 1));
          length = own.get(own.size() - 1).start() + own.get(own.size() - 1).length();
        }
      }
      if (first >= 0) {
        int unit = first < unitNumbers.length ? (int) unitNumbers[first] : 0;
        // Samples that are saved as integers have a scale of their own, and so no unit.
        boolean hasUnit =
            unit >= 1 && unit <= labels.of("unittext").size() && named("scaleunits").isEmpty();
        channels.add(
            new Channel(
                LeadNames.orNumber(titles.get(channel), channel),
                hasUnit ? labels.of("unittext").get(unit - 1) : "",
                rates[first],
                Math.min(Limits.SAMPLES, length)));
        blocks.add(own);
      }
    }
    if (channels.isEmpty()) {
      throw new RecordingException(
          input.file(), "all of its channels are empty; export the ECG too");
    }
    if (starts.length > titles.size()) {
      input.warn("its blocks are read one after another, with a gap of 1 s between them");
    }
  }

  private void requireSound(double start, double end, long samples, double fs, double firstFs)
      throws RecordingException {
    boolean sound =
        start <= end && end <= (double) samples && fs > 0 && fs <= Limits.SAMPLES_PER_FRAME * 16;
    if (!sound) {
      throw Problems.damaged(input.file(), "a channel's bounds or rate are impossible");
    }
    if (fs != firstFs) {
      throw new RecordingException(
          input.file(), "its blocks differ in rate; export each block to a file of its own");
    }
  }

  private Optional<Variable> named(String name) {
    return variables.stream().filter(variable -> variable.name().equals(name)).findFirst();
  }

  private double[] values(String name) throws RecordingException {
    SampleStore.Run run = named(name).map(Variable::numbers).orElse(new SampleStore.Run(0, 0));
    double[] values = new double[(int) Math.min(Limits.NODES, run.length())];
    store.read(run.from(), 1, values, 0, values.length);
    return values;
  }

  @Override
  public List<Channel> channels() {
    return Collections.unmodifiableList(channels);
  }

  @Override
  public void read(int channel, long from, double[] out, int outFrom, int count)
      throws RecordingException {
    Arrays.fill(out, outFrom, outFrom + count, Double.NaN);
    for (Block block : blocks.get(channel)) {
      long first = Math.max(from, block.start());
      long length = Math.min(from + count, block.start() + block.length()) - first;
      if (length > 0) {
        store.read(
            block.stored() + first - block.start(),
            1,
            out,
            outFrom + (int) (first - from),
            (int) length);
      }
    }
  }

  @Override
  public void close() {
    store.close();
  }
}
