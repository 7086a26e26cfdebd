package io.github.ecgqt.monitor;

import io.github.ecgqt.SampleView;
import io.github.ecgqt.common.internal.Chunk;
import io.github.ecgqt.common.internal.Chunker;
import io.github.ecgqt.common.internal.EcgChecks;
import io.github.ecgqt.common.internal.Job;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.delineate.internal.neural.NeuralDelineation;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.MedianBeat;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.pipeline.internal.Pipeline;
import io.github.ecgqt.pipeline.internal.SampleBuffer;
import io.github.ecgqt.wavelet.internal.Lists;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Watches the QTc of a live ECG. It is not a medical device, and must not be a patient's only
 * guard.
 *
 * <pre>{@code
 * QtMonitor monitor = QtMonitor.of(1, 250);
 * for (double[] packet : packets) {
 *   for (MonitorEvent event : monitor.push(new double[][] {packet})) {
 *     if (event.kind() == MonitorEvent.Kind.ALARM) {
 *       System.out.println(event.reason().orElseThrow());
 *     }
 *   }
 * }
 * }</pre>
 *
 * <p>Every 10 s it gives a reading of the last minute, or says why there is none. {@link
 * MonitorSettings} has the limits. Confident readings over a limit alarm after the delay, and
 * doubtful ones after three minutes. Only confident readings clear the alarm, once they have stayed
 * 10 ms under both limits for the delay. At any moment the monitor is alarming, or has recent
 * readings that could raise an alarm, or has said that it cannot.
 *
 * <p>It works on the caller's thread, in constant memory, and its only clock is the count of
 * samples. The events do not depend on the sizes of the packets. It is not thread-safe.
 */
public final class QtMonitor {
  static final int READING_SECONDS = 10;
  private static final int SECONDS_PER_UPDATE = 2;
  private static final int MOST_SKIPPED_SECONDS = 86_400;

  private static final int KEPT_SECONDS = 60;
  private static final int CHUNK_SECONDS = 20;

  /** A reading is current if it rests on a beat that is no older. */
  private static final int CURRENT_SECONDS = 15;

  /** A beat is final once its T wave is over. It is judged by the beats before it. */
  private static final double DELAY_SECONDS = 1.5;

  private static final double RR_LAG_SECONDS = 120;

  /**
   * Far shorter than for a Holter: a complex that a drug has widened must count within half a
   * minute.
   */
  private static final double FAMILY_MEMORY_SECONDS = 30;

  private final MonitorSettings settings;
  private final SampleBuffer samples;
  private final Chunker chunker;
  private final Pipeline pipeline;
  private final List<Beat> beats = new ArrayList<>();
  private final SignalWatch signal = new SignalWatch();
  private Alarm alarm;
  private long second;

  /** What a restored clock is ahead of the count of samples. */
  private double clockOffset;

  /** The time up to which the beats are known. */
  private double doneSeconds;

  private QtMonitor(int leads, double fs, MonitorSettings settings) {
    this.settings = settings;
    samples = new SampleBuffer(leads, fs, settings.bridgeMs());
    chunker = Chunker.live(fs, SECONDS_PER_UPDATE, CHUNK_SECONDS, DELAY_SECONDS);
    pipeline =
        new Pipeline(
            fs, NeuralDelineation.DEFAULT, Job.SAME_THREAD, RR_LAG_SECONDS, FAMILY_MEMORY_SECONDS);
    alarm = new Alarm(settings, Double.NaN, false, Clocks.startingAt(0));
  }

  /**
   * {@return a monitor with the default settings}
   *
   * @param leads how many leads each packet will have, from 1 to 1024
   * @param fs the sampling rate, from 100 Hz to 10 kHz
   * @throws IllegalArgumentException if an argument is out of range
   */
  public static QtMonitor of(int leads, double fs) {
    return of(leads, fs, MonitorSettings.withDefaults());
  }

  /**
   * {@return a monitor with other settings}
   *
   * @param leads how many leads each packet will have, from 1 to 1024
   * @param fs the sampling rate, from 100 Hz to 10 kHz
   * @param settings when to alarm
   * @throws IllegalArgumentException if an argument is null or out of range
   */
  public static QtMonitor of(int leads, double fs, MonitorSettings settings) {
    return new QtMonitor(
        Require.within("leads", leads, 1, 1024),
        EcgChecks.rate(fs),
        Require.notNull("settings", settings));
  }

  /**
   * Takes the next samples.
   *
   * @param packet any number of raw samples, as {@code [lead][sample]}, with NaN for a missing one;
   *     they are copied
   * @return what there is to tell, in order, which is mostly nothing
   * @throws IllegalArgumentException if the packet has another number of leads, or they differ in
   *     length
   */
  public List<MonitorEvent> push(double[][] packet) {
    return advance(packet, EcgChecks.block(packet, samples.leadCount()));
  }

  /**
   * {@return the same as for the views' samples in arrays}
   *
   * @param packet one view for each lead, of one length
   * @throws IllegalArgumentException as for arrays
   */
  public List<MonitorEvent> push(SampleView[] packet) {
    return push(
        Arrays.stream(Require.notNull("packet", packet))
            .map(lead -> Require.notNull("a lead", lead).toArray())
            .toArray(double[][]::new));
  }

  /**
   * Takes word that samples were lost. Call it too while none arrive, or the monitor's clock stands
   * still.
   *
   * @param count how many of each lead, up to a day's
   * @return what there is to tell, in order
   * @throws IllegalArgumentException if the count is out of range
   */
  public List<MonitorEvent> skip(int count) {
    return advance(
        null, Require.within("count", count, 0, Samples.count(MOST_SKIPPED_SECONDS, samples.fs())));
  }

  /** {@return what is to be kept over a restart} */
  public MonitorState state() {
    return alarm.state(now());
  }

  private double now() {
    return second + clockOffset;
  }

  /**
   * Goes on from a state, without an event. Use it after a restart, or to give a baseline of your
   * own. The state's limits hold, except for those that were set in this monitor's settings.
   *
   * @param state from {@link #state}, {@link MonitorState#fromMap} or {@link MonitorState#of}
   * @throws IllegalArgumentException if it is null, or this monitor is to use another formula
   */
  public void restore(MonitorState state) {
    MonitorSettings stored = Require.notNull("state", state).limits;
    MonitorSettings merged = stored == null ? alarm.settings() : settings.orElse(stored);
    Require.that(
        state.correction() == merged.correction(),
        "state.correction()",
        state.correction(),
        "this monitor's formula, " + merged.correction());
    Clocks clocks = state.clocks == null ? Objects.requireNonNull(state().clocks) : state.clocks;
    clockOffset = clocks.now() - second;
    alarm = new Alarm(merged, state.baselineMs(), state.isAlarming(), clocks);
  }

  private List<MonitorEvent> advance(double @Nullable [][] packet, int length) {
    List<MonitorEvent> events = new ArrayList<>();
    for (int done = 0; done < length; ) {
      long due = Math.round((second + 1) * samples.fs());
      done = samples.fill(packet, done, length, due);
      if (samples.length() == due) {
        second++;
        tick(events);
      }
    }
    return events;
  }

  private void tick(List<MonitorEvent> events) {
    if (second % SECONDS_PER_UPDATE == 0) {
      Chunk chunk = chunker.chunk(second / SECONDS_PER_UPDATE - 1);
      List<Beat> fresh = pipeline.beats(chunk, samples.since(chunk.start()), null);
      doneSeconds = samples.length() / samples.fs() - DELAY_SECONDS;
      signal.see(fresh);
      beats.addAll(fresh);
      beats.removeIf(beat -> beat.timeSeconds() < doneSeconds - KEPT_SECONDS);
    }
    if (signal.judge(samples, doneSeconds)) {
      events.add(
          signal
              .whyLost()
              .map(why -> event(MonitorEvent.Kind.SIGNAL_LOST, why, null))
              .orElseGet(
                  () -> event(MonitorEvent.Kind.SIGNAL_BACK, "heartbeats show again", null)));
    }
    if (second % READING_SECONDS == 0) {
      read(events);
      samples.forgetBefore(samples.length() - Samples.count(KEPT_SECONDS, samples.fs()));
    }
  }

  private void read(List<MonitorEvent> events) {
    QtSummary summary = QtSummary.of(beats, Math.min(KEPT_SECONDS, doneSeconds));
    Optional<String> whyNot = whyNoReading(summary);
    if (whyNot.isPresent()) {
      events.add(event(MonitorEvent.Kind.NOT_MEASURABLE, whyNot.get(), null));
      alarm.miss(whyNot.get(), now(), (kind, reason) -> events.add(event(kind, reason, null)));
    } else {
      QtReading reading =
          new QtReading(summary, alarm.settings().correction(), medianBeats(summary));
      events.add(event(MonitorEvent.Kind.QTC, null, reading));
      alarm.take(
          reading,
          now(),
          (kind, reason) ->
              events.add(
                  event(
                      kind,
                      reason,
                      kind == MonitorEvent.Kind.ALARM || kind == MonitorEvent.Kind.CLEARED
                          ? reading
                          : null)));
    }
  }

  private Optional<String> whyNoReading(QtSummary summary) {
    if (signal.whyLost().isPresent()) {
      return signal.whyLost();
    }
    List<Beat> counted = summary.countedBeats();
    if (counted.isEmpty()) {
      return summary.whyNotMeasurable();
    }
    if (second - counted.get(counted.size() - 1).timeSeconds() > CURRENT_SECONDS) {
      return Optional.of(
          "no beat of the last "
              + CURRENT_SECONDS
              + " s can be used; check the patient and the leads");
    }
    return Double.isNaN(summary.correctionRrMs())
        ? Optional.of("gaps hide the RR intervals")
        : Optional.empty();
  }

  private List<MedianBeat> medianBeats(QtSummary summary) {
    return IntStream.range(0, samples.leadCount())
        .mapToObj(lead -> MedianBeat.of(summary, lead, samples).get())
        .collect(Lists.unmodifiable());
  }

  private MonitorEvent event(
      MonitorEvent.Kind kind, @Nullable String reason, @Nullable QtReading reading) {
    return new MonitorEvent(now(), kind, reason, reading, state());
  }
}
