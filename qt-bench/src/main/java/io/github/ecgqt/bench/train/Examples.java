package io.github.ecgqt.bench.train;

import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.bench.data.TWaveShift;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.Wave;
import io.github.ecgqt.delineate.internal.network.BeatWindows;
import io.github.ecgqt.filter.Resampler;
import io.github.ecgqt.internal.Lead;
import io.github.ecgqt.qrs.QrsDetector;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Writes training examples to standard output, for {@code train.py}: {@code Examples DATA SPLIT
 * VARIETY SEED}.
 *
 * <p>Each example is two views of one beat, which differ in noise or in the T wave's delay. A view
 * is little-endian floats: the three inputs, eight positions in the window, and whether P, QRS and
 * T are there. With the variety {@code plain}, each marked beat is written once as it is, followed
 * by 1 for the QT Database or 0 for LUDB.
 */
public final class Examples {
  private static final int LENGTH = BeatWindows.LENGTH;
  private static final int VIEW_FLOATS = 2 * LENGTH + LENGTH / BeatWindows.FOLD + 8 + 3;
  private final Variety variety;
  private final Dice dice;
  private final RealStrips real;
  private final ModelStrips model;
  private final NoiseMixer mixer;

  private Examples(Path data, List<MarkedRecord> records, Variety variety, long seed)
      throws IOException {
    this.variety = variety;
    dice = new Dice(seed);
    real = new RealStrips(records, variety, dice);
    model = new ModelStrips(dice);
    mixer = new NoiseMixer(data, dice);
  }

  public static void main(String[] args) throws IOException {
    Path data = Path.of(args[0]);
    List<MarkedRecord> records = MarkedRecord.load(data, args[1]);
    try (OutputStream out =
        new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16)) {
      if (args[2].equals("plain")) {
        writePlain(records, out);
        return;
      }
      Examples examples =
          new Examples(data, records, Variety.valueOf(args[2]), Long.parseLong(args[3]));
      // The trainer ends this process when it has enough.
      while (true) {
        examples.writeStrip(out);
      }
    }
  }

  private static void writePlain(List<MarkedRecord> records, OutputStream out) throws IOException {
    for (MarkedRecord record : records) {
      for (int lead = 0; lead < record.leads.length; lead++) {
        int[] rPeaks = QrsDetector.withDefaults().findRPeaks(record.leads[lead], record.fs);
        Strip strip = new Strip(record.leads[lead], record.fs, rPeaks, record.marks.get(lead));
        for (byte[] view : encode(strip, strip.x, 1, strip.marks, rPeaks).values()) {
          out.write(view);
          out.write(
              ByteBuffer.allocate(Float.BYTES)
                  .order(ByteOrder.LITTLE_ENDIAN)
                  .putFloat(record.isQtdb() ? 1 : 0)
                  .array());
        }
      }
    }
  }

  private void writeStrip(OutputStream out) throws IOException {
    double pick = dice.between(0, 1);
    Strip strip =
        pick < 0.36
            ? real.next(true)
            : pick < variety.real
                ? real.next(false)
                : pick < variety.realOrSynthetic ? model.next() : model.empty();
    double[] first =
        dice.chance(variety.undelayed) ? new double[strip.rPeaks.length] : delays(strip);
    double[] second = dice.chance(0.27) ? first : delays(strip);
    // The views differ in one thing only, so that the network learns what each should do.
    double[] shared = noise(strip, strip.qrs == Strip.ABSENT ? 0.6 : variety.noisy);
    Map<Integer, byte[]> one = view(strip, first, shared);
    Map<Integer, byte[]> other =
        view(strip, second, Arrays.equals(first, second) ? noise(strip, 1) : shared);
    for (Map.Entry<Integer, byte[]> view : one.entrySet()) {
      byte[] partner = other.get(view.getKey());
      if (partner != null) {
        out.write(view.getValue());
        out.write(partner);
      }
    }
  }

  /** One delay for all beats, or one that changes from beat to beat, as far as each has room. */
  private double[] delays(Strip strip) {
    double[] delays = new double[strip.rPeaks.length];
    if (!(strip.qrsEnd < strip.tPeak && strip.tPeak < strip.tEnd)) {
      return delays;
    }
    boolean steady = dice.chance(0.52);
    boolean alternating = dice.chance(0.5);
    double common =
        steady ? (dice.chance(0.22) ? dice.between(-0.08, 0) : dice.between(0, 0.25)) : 0;
    double swing = steady ? 0 : dice.between(0.005, 0.022);
    for (int beat = 0; beat < delays.length; beat++) {
      double room =
          Math.min(0.88, TWaveShift.rrAfter(strip.rPeaks, beat, strip.fs) - 0.07) - strip.tEnd;
      double delay = common + swing * (alternating ? 1 - 2 * (beat % 2) : dice.normal());
      delays[beat] =
          Math.max(-0.4 * (strip.tEnd - strip.qrsEnd), Math.min(Math.max(0, room), delay));
    }
    return delays;
  }

  private double[] noise(Strip strip, double noisyShare) {
    double[] sum = new double[strip.x.length];
    boolean empty = strip.qrs == Strip.ABSENT;
    if (empty) {
      mixer.addWhite(sum, dice.logBetween(0.001, 0.1));
    }
    for (double share = noisyShare; dice.chance(share); share = 0.25) {
      mixer.addTo(sum, strip.fs, empty ? 1 : strip.height);
    }
    return sum;
  }

  private Map<Integer, byte[]> view(Strip strip, double[] delays, double[] noise) {
    double[] x = strip.x.clone();
    List<BeatMarks> marks = strip.marks;
    if (Arrays.stream(delays).anyMatch(delay -> delay != 0)) {
      double start =
          strip.qrsEnd + dice.between(0, Math.min(0.05, 0.5 * (strip.tPeak - strip.qrsEnd)));
      double hinge =
          dice.chance(0.85)
              ? dice.between(start, strip.tPeak)
              : dice.between(strip.tPeak, strip.tEnd);
      TWaveShift shift =
          new TWaveShift(
              start,
              hinge,
              strip.tEnd + dice.between(0.02, 0.1),
              dice.chance(0.5) ? dice.between(0.06, 0.12) : dice.between(0.18, 0.3));
      x = shift.apply(x, strip.fs, strip.rPeaks, delays);
      marks = marks.stream().map(beat -> shifted(beat, strip, shift, delays)).toList();
    }
    for (int i = 0; i < x.length; i++) {
      x[i] += noise[i];
    }
    double resampling = 1;
    if (dice.chance(0.07)) {
      resampling = (dice.chance(0.5) ? 100 : 130) / strip.fs;
      x = Resampler.of(1, resampling).withHeldEdges().apply(x);
    }
    return encode(strip, x, resampling, marks, rPeaks(strip, x, resampling));
  }

  /** Mostly our own detector's; else the true ones, displaced and now and then incomplete. */
  private int[] rPeaks(Strip strip, double[] x, double resampling) {
    double fs = Math.rint(strip.fs * resampling);
    if (strip.qrs == Strip.PRESENT && dice.chance(0.75)) {
      return QrsDetector.withDefaults().findRPeaks(x, fs);
    }
    double kept = dice.chance(0.2) ? 0.5 : 1;
    return Arrays.stream(strip.rPeaks)
        .filter(r -> dice.chance(kept))
        .map(r -> (int) (r * resampling + dice.between(-0.04, 0.04) * fs))
        .filter(r -> r >= 0 && r < x.length)
        .sorted()
        .distinct()
        .toArray();
  }

  private static BeatMarks shifted(BeatMarks beat, Strip strip, TWaveShift shift, double[] delays) {
    int index = Strip.match(strip.rPeaks, beat.rPeak(), strip.fs);
    if (index < 0) {
      return beat;
    }
    int r = strip.rPeaks[index];
    DoubleUnaryOperator move =
        sample -> r + strip.fs * shift.moved((sample - r) / strip.fs, delays[index]);
    Wave p = beat.p();
    if (index > 0
        && delays[index - 1] != 0
        && p.onset() < r - shift.guard() * strip.fs
        && shift.warps((r - strip.rPeaks[index - 1]) / strip.fs, delays[index - 1])) {
      p = Strip.SOMEWHERE;
    }
    return Strip.beat(
        p,
        beat.qrs(),
        new Wave(
            move.applyAsDouble(beat.t().onset()),
            move.applyAsDouble(beat.t().peak()),
            move.applyAsDouble(beat.t().end())));
  }

  private static Map<Integer, byte[]> encode(
      Strip strip, double[] x, double resampling, List<BeatMarks> marks, int[] rPeaks) {
    double fs = Math.rint(strip.fs * resampling);
    BeatWindows windows = new BeatWindows(new Lead(x, fs), rPeaks);
    float[] own = new float[LENGTH];
    float[] mean = new float[LENGTH];
    float[] marker = new float[LENGTH / BeatWindows.FOLD];
    Map<Integer, byte[]> views = new TreeMap<>();
    for (int i = 0; i < marks.size(); i++) {
      BeatMarks m = marks.get(i);
      int beat = Strip.match(rPeaks, m.rPeak() * resampling, fs);
      if (beat >= 0) {
        windows.fill(beat, own, mean, marker);
        ByteBuffer view =
            ByteBuffer.allocate(Float.BYTES * VIEW_FLOATS).order(ByteOrder.LITTLE_ENDIAN);
        view.position(Float.BYTES * view.asFloatBuffer().put(own).put(mean).put(marker).position());
        DoubleStream.of(
                m.p().onset(),
                m.p().peak(),
                m.p().end(),
                m.qrs().onset(),
                m.qrs().end(),
                m.t().onset(),
                m.t().peak(),
                m.t().end())
            .forEach(sample -> view.putFloat((float) windows.toWindow(beat, sample * resampling)));
        views.put(
            i,
            view.putFloat(m.p().isPresent() ? Strip.PRESENT : strip.unmarkedP)
                .putFloat(strip.qrs)
                .putFloat(m.t().isPresent() ? Strip.PRESENT : strip.unmarkedT)
                .array());
      }
    }
    return views;
  }
}
