package io.github.ecgqt;

import io.github.ecgqt.delineate.NeuralDelineator;
import io.github.ecgqt.delineate.TEndMethod;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.internal.EcgChecks;
import io.github.ecgqt.internal.Job;
import io.github.ecgqt.internal.RrLag;
import io.github.ecgqt.internal.pipeline.MarkStage;
import io.github.ecgqt.internal.pipeline.Pipeline;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;

/**
 * Goes from raw leads to beats, their intervals and a summary.
 *
 * <p>All leads combine into one result. The work is done in chunks of four minutes with context on
 * both sides, so {@link #analyze} and {@link #stream} give the same beats.
 */
public final class QtAnalyzer {
  private static final QtAnalyzer DEFAULTS =
      new QtAnalyzer(
          MarkStage.withTEndsOf(NeuralDelineator.withDefaults()), Job.SAME_THREAD, 0, 240);
  private final MarkStage marks;
  private final Executor executor;
  private final double rrLagSeconds;
  private final int chunkSeconds;

  private QtAnalyzer(MarkStage marks, Executor executor, double rrLagSeconds, int chunkSeconds) {
    this.marks = marks;
    this.executor = executor;
    this.rrLagSeconds = rrLagSeconds;
    this.chunkSeconds = chunkSeconds;
  }

  /** {@return an analyzer that uses the most accurate method, on the calling thread} */
  public static QtAnalyzer withDefaults() {
    return DEFAULTS;
  }

  /**
   * Takes the T ends from another method. R peaks and all other marks stay the default's, so
   * methods compare on equal terms. Of several leads' T ends, the weighted median is taken. A
   * method that builds a template builds one per chunk.
   *
   * @param method one of {@link TEndMethods}, or your own
   * @return the copy
   */
  public QtAnalyzer withMethod(TEndMethod method) {
    return new QtAnalyzer(
        MarkStage.withTEndsOf(Require.notNull("method", method)),
        executor,
        rrLagSeconds,
        chunkSeconds);
  }

  /**
   * {@return a copy that runs leads, chunks and records in parallel, with identical results}
   *
   * @param executor where; it is never shut down, and may be the one that the caller runs on
   */
  public QtAnalyzer withExecutor(Executor executor) {
    return new QtAnalyzer(marks, Require.notNull("executor", executor), rrLagSeconds, chunkSeconds);
  }

  /**
   * Corrects QT with a mean of past RR intervals, weighted exponentially in time, since QT lags
   * behind a change of rate.
   *
   * @param seconds the time in which 95 % of a change is taken up, up to an hour; 120 is usual, and
   *     0, the default, means no lag
   * @return the copy
   */
  public QtAnalyzer withRrLagSeconds(double seconds) {
    return new QtAnalyzer(
        marks, executor, Require.within("seconds", seconds, 0, 3600), chunkSeconds);
  }

  /**
   * {@return a copy with other chunks; short ones shorten a stream's delay, and cost more time}
   *
   * @param seconds an even number from 2 to 3600; the default is 240
   */
  public QtAnalyzer withChunkSeconds(int seconds) {
    Require.that(
        seconds >= 2 && seconds <= 3600 && seconds % 2 == 0,
        "seconds",
        seconds,
        "even and from 2 to 3600");
    return new QtAnalyzer(marks, executor, rrLagSeconds, seconds);
  }

  /**
   * {@return the analysis of a recording, which may have no beats}
   *
   * @param leads one or more raw leads, as {@code [lead][sample]}, of one length
   * @param fs the sampling rate in Hz
   */
  public QtAnalysis analyze(double[][] leads, double fs) {
    EcgChecks.leads(leads);
    QtStream stream = stream(leads.length, fs);
    List<Beat> beats = new ArrayList<>(stream.push(leads));
    beats.addAll(stream.finish());
    return QtAnalysis.of(beats, leads[0].length / fs);
  }

  /**
   * {@return the analyses of several recordings, in their order}
   *
   * @param recordings the leads of each
   * @param fs the sampling rate in Hz that they share
   */
  public List<QtAnalysis> analyzeAll(List<double[][]> recordings, double fs) {
    return List.copyOf(
        Job.forEachIndex(
            executor,
            Require.notNull("recordings", recordings).size(),
            i -> analyze(recordings.get(i), fs)));
  }

  /**
   * {@return a stream, for a recording that is live or larger than memory}
   *
   * @param leads how many leads each block will have
   * @param fs the sampling rate in Hz
   */
  public QtStream stream(int leads, double fs) {
    return new QtStream(
        new Pipeline(marks, executor),
        new RrLag(rrLagSeconds),
        chunkSeconds,
        Require.within("leads", leads, 1, 1 << 16),
        EcgChecks.rate(fs));
  }
}
