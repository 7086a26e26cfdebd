package io.github.ecgqt.monitor;

import io.github.ecgqt.common.internal.Chunk;
import io.github.ecgqt.common.internal.Chunker;
import io.github.ecgqt.common.internal.EcgChecks;
import io.github.ecgqt.common.internal.Job;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.delineate.internal.neural.NeuralDelineation;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.MedianBeat;
import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.pipeline.internal.Pipeline;
import io.github.ecgqt.pipeline.internal.SampleBuffer;
import io.github.ecgqt.wavelet.internal.Lists;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayList;
import java.util.List;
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
 * <p>Every 10 s it gives a reading of the last minute, or says why there is none. The baseline is
 * the median of the confident readings of the first five minutes. {@link MonitorSettings} has the
 * limits. The alarm clears once QTc has stayed over 10 ms under both of them for the same delay.
 * Noisy readings neither raise it nor clear it. One whose only doubt is which of two T ends holds
 * can raise it, and not clear it.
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

  /** The time up to which the beats are known. */
  private double doneSeconds;

  private QtMonitor(int leads, double fs, MonitorSettings settings) {
    this.settings = settings;
    samples = new SampleBuffer(leads, fs, settings.bridgeMs());
    chunker = Chunker.live(fs, SECONDS_PER_UPDATE, CHUNK_SECONDS, DELAY_SECONDS);
    pipeline =
        new Pipeline(
            fs, NeuralDelineation.DEFAULT, Job.SAME_THREAD, RR_LAG_SECONDS, FAMILY_MEMORY_SECONDS);
    alarm = new Alarm(settings, new MonitorState(settings.correction(), Double.NaN, false));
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

  /** {@return the baseline and the alarm, to be kept over a restart} */
  public MonitorState state() {
    return alarm.state();
  }

  /**
   * Sets the baseline and the alarm, without an event. Use it after a restart, or to give a
   * baseline of your own.
   *
   * @param state from {@link #state}, or from {@link MonitorState#of}
   * @throws IllegalArgumentException if it is null, or its formula is not this monitor's
   */
  public void restore(MonitorState state) {
    QtCorrection correction = Require.notNull("state", state).correction();
    Require.that(
        correction == settings.correction(),
        "state.correction()",
        correction,
        "this monitor's formula, " + settings.correction());
    alarm = new Alarm(settings, state);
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
    Optional<String> whyNot =
        signal.whyLost().isPresent() ? signal.whyLost() : summary.whyNotMeasurable();
    if (whyNot.isPresent() || Double.isNaN(summary.qtcMs(settings.correction()))) {
      events.add(
          event(
              MonitorEvent.Kind.NOT_MEASURABLE, whyNot.orElse("gaps hide the RR intervals"), null));
      return;
    }
    QtReading reading = new QtReading(summary, settings.correction(), medianBeats(summary));
    events.add(event(MonitorEvent.Kind.QTC, null, reading));
    if (summary.isConfident() || reading.isCleanWithTwoEnds()) {
      alarm
          .take(reading.qtcMs(), summary.isConfident(), second)
          .ifPresent(
              why ->
                  events.add(
                      event(
                          state().isAlarming()
                              ? MonitorEvent.Kind.ALARM
                              : MonitorEvent.Kind.CLEARED,
                          why,
                          reading)));
    }
  }

  private List<MedianBeat> medianBeats(QtSummary summary) {
    return IntStream.range(0, samples.leadCount())
        .mapToObj(lead -> MedianBeat.of(summary, lead, samples).get())
        .collect(Lists.unmodifiable());
  }

  private MonitorEvent event(
      MonitorEvent.Kind kind, @Nullable String reason, @Nullable QtReading reading) {
    return new MonitorEvent(samples.length() / samples.fs(), kind, reason, reading, state());
  }
}
