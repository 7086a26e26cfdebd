package io.github.ecgqt;

import io.github.ecgqt.common.internal.Chunker;
import io.github.ecgqt.common.internal.EcgChecks;
import io.github.ecgqt.common.internal.Job;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stretch;
import io.github.ecgqt.delineate.Delineator;
import io.github.ecgqt.delineate.TEndMethod;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.delineate.TemplateMethod;
import io.github.ecgqt.delineate.internal.Delineation;
import io.github.ecgqt.delineate.internal.neural.NeuralDelineation;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.Correction;
import io.github.ecgqt.interval.CorrectionException;
import io.github.ecgqt.interval.Corrections;
import io.github.ecgqt.interval.LeadSource;
import io.github.ecgqt.interval.internal.CountingRules;
import io.github.ecgqt.pipeline.internal.Pipeline;
import io.github.ecgqt.pipeline.internal.SampleBuffer;
import io.github.ecgqt.qrs.internal.BeatFinder;
import io.github.ecgqt.wavelet.internal.Lists;
import io.github.ecgqt.wavelet.internal.Require;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Function;

/**
 * Goes from raw leads to beats, their intervals and a summary.
 *
 * <pre>{@code
 * QtSummary summary = QtAnalyzer.withDefaults().analyze(leads, 500).summary(); // leads[lead][sample]
 * if (summary.isMeasurable()) {
 *   double qtcMs = summary.qtcMs(QtCorrection.FRIDERICIA);
 * }
 * }</pre>
 *
 * <p>All leads combine into one result. By default it uses the method {@code neural} on the calling
 * thread, corrects QT without a lag, and bridges no gap. The work is done in chunks of four minutes
 * with context on both sides, so {@link #analyze} and {@link #stream} give the same beats.
 *
 * <p>It is immutable and thread-safe. It is {@link Serializable}, to be sent to the workers of a
 * cluster that run the same version, and not to be stored. Its executor stays behind, and a method
 * of your own must be serializable too. A null argument, a rate outside 100 Hz to 10 kHz, and leads
 * that differ in length throw {@link IllegalArgumentException}.
 *
 * @serial exclude
 */
@SuppressWarnings("InvalidBlockTag") // Javadoc allows @serial on a class.
public final class QtAnalyzer implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int UNSET = 0;
  private static final QtAnalyzer DEFAULTS =
      new QtAnalyzer(NeuralDelineation.DEFAULT, Job.SAME_THREAD, 0, 0, UNSET);
  private static final int BLOCK_SAMPLES = 1 << 17;
  private static final int USUAL_CHUNK_SECONDS = 240;

  /** Of all leads. A chunk this large still fits the caches, and its context costs little. */
  private static final double LONG_CHUNK_SAMPLES = 250_000;

  private static final double LONG_RECORDING_SECONDS = 3600;

  /** The time around a reader's beat from which a method builds its template. */
  private static final double TEACHING_SECONDS = 240;

  private final Delineation delineation;
  private final transient Executor executor;
  private final double rrLagSeconds;
  private final double bridgeMs;
  private final int chunkSeconds;

  private QtAnalyzer(
      Delineation delineation,
      Executor executor,
      double rrLagSeconds,
      double bridgeMs,
      int chunkSeconds) {
    this.delineation = delineation;
    this.executor = executor;
    this.rrLagSeconds = rrLagSeconds;
    this.bridgeMs = bridgeMs;
    this.chunkSeconds = chunkSeconds;
  }

  private Object readResolve() {
    return withExecutor(Job.SAME_THREAD);
  }

  /** {@return an analyzer that uses the most accurate method, on the calling thread} */
  public static QtAnalyzer withDefaults() {
    return DEFAULTS;
  }

  /**
   * {@return whether a signal of some rate can be analysed, which holds from 100 Hz to 10 kHz}
   *
   * @param fs the sampling rate in Hz
   */
  public static boolean acceptsRate(double fs) {
    return EcgChecks.isRate(fs);
  }

  /**
   * Takes the T ends from another method. R peaks and all other marks stay the default's, so
   * methods compare on equal terms. Of several leads' T ends, the weighted median is taken. A
   * {@link TemplateMethod} builds one template per lead, from the first chunk with 15 beats.
   *
   * @param method one of {@link TEndMethods}, or your own
   * @return the copy
   */
  public QtAnalyzer withMethod(TEndMethod method) {
    return with(Delineation.withTEndsOf(Require.notNull("method", method)));
  }

  /**
   * {@return a copy that takes both ends of QT from a delineator: the T ends and the QRS onsets}
   * Beats, their status and the other marks stay the default's.
   *
   * @param delineator one of ours, or your own
   * @throws IllegalArgumentException if it is null
   */
  public QtAnalyzer withDelineator(Delineator delineator) {
    return with(Delineation.withQtOf(Require.notNull("delineator", delineator)));
  }

  /**
   * {@return a copy whose {@link TemplateMethod} keeps the templates of this recording, for the
   * subject's other recordings with the same leads} Any other method is not affected.
   *
   * @param leads a few clean minutes at most, as {@code [lead][sample]}
   * @param fs the sampling rate in Hz
   * @throws IllegalArgumentException if an argument makes no sense
   */
  public QtAnalyzer withTemplatesOf(double[][] leads, double fs) {
    EcgChecks.recording(leads);
    return with(delineation.withTemplatesOf(BeatFinder.find(Stretch.of(leads, fs))));
  }

  private QtAnalyzer with(Delineation other) {
    return new QtAnalyzer(other, executor, rrLagSeconds, bridgeMs, chunkSeconds);
  }

  /**
   * {@return a copy that runs leads, chunks and records in parallel, with identical results}
   *
   * @param executor where; it is never shut down, and may be the one that the caller runs on
   */
  public QtAnalyzer withExecutor(Executor executor) {
    return new QtAnalyzer(
        delineation, Require.notNull("executor", executor), rrLagSeconds, bridgeMs, chunkSeconds);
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
        delineation, executor, Require.within("seconds", seconds, 0, 3600), bridgeMs, chunkSeconds);
  }

  /**
   * Fills short gaps with a straight line, as the lost packets of a wireless sensor need. A beat
   * that touches such a gap then counts. Single beats can be off, but the summary stays.
   *
   * @param ms the longest run of NaN that is filled, up to 200; 40 is usual, and 0, the default,
   *     fills none
   * @return the copy
   * @throws IllegalArgumentException if that is out of range
   */
  public QtAnalyzer withBridgeMs(double ms) {
    return new QtAnalyzer(
        delineation, executor, rrLagSeconds, EcgChecks.bridgeMs(ms), chunkSeconds);
  }

  /**
   * {@return a copy with other chunks; short ones shorten a stream's delay, and cost more time}
   *
   * @param seconds an even number from 2 to 3600; the default is 240, and more for a {@link
   *     LeadSource} with over an hour of few leads
   */
  public QtAnalyzer withChunkSeconds(int seconds) {
    Require.that(
        seconds >= 2 && seconds <= 3600 && seconds % 2 == 0,
        "seconds",
        seconds,
        "even and from 2 to 3600");
    return new QtAnalyzer(delineation, executor, rrLagSeconds, bridgeMs, seconds);
  }

  /**
   * {@return the analysis of a recording, which may have no beats}
   *
   * @param leads one or more raw leads, as {@code [lead][sample]}, of one length
   * @param fs the sampling rate in Hz
   * @throws IllegalArgumentException if an argument makes no sense, or the leads are laid out as
   *     {@code [sample][lead]}
   */
  public QtAnalysis analyze(double[][] leads, double fs) {
    return analyze(leads, fs, stream -> stream.push(leads));
  }

  /**
   * {@return the analysis of a recording with your own R peaks, and one beat for each}
   *
   * @param leads one or more raw leads, as {@code [lead][sample]}, of one length
   * @param fs the sampling rate in Hz
   * @param rPeaks their samples in rising order; they may be 40 ms off, or on the S wave. The RR
   *     intervals are theirs.
   * @throws IllegalArgumentException as {@link #analyze(double[][], double)} does, and if the peaks
   *     do not rise or lie outside the signal
   */
  public QtAnalysis analyze(double[][] leads, double fs, int[] rPeaks) {
    EcgChecks.beats(EcgChecks.recording(leads), fs, rPeaks);
    return analyze(
        leads, fs, stream -> stream.push(leads, Arrays.stream(rPeaks).asLongStream().toArray()));
  }

  /**
   * {@return the same as for the views' samples in arrays, which it never makes whole}
   *
   * @param leads of one length
   * @param fs the sampling rate in Hz
   * @throws IllegalArgumentException as for arrays
   */
  public QtAnalysis analyze(SampleView[] leads, double fs) {
    return analyze(SampleView.asLeads(fs, leads), List.of());
  }

  /**
   * {@return the same with your own R peaks}
   *
   * @param leads of one length
   * @param fs the sampling rate in Hz
   * @param rPeaks their samples, in rising order
   * @throws IllegalArgumentException as for arrays
   */
  public QtAnalysis analyze(SampleView[] leads, double fs, int[] rPeaks) {
    int length = (int) SampleView.asLeads(fs, leads).length();
    EcgChecks.beats(length, fs, rPeaks);
    QtStream stream = stream(leads.length, fs);
    List<Beat> beats =
        new ArrayList<>(stream.push(leads, Arrays.stream(rPeaks).asLongStream().toArray()));
    beats.addAll(stream.finish());
    return QtAnalysis.of(beats, length / fs);
  }

  private QtAnalysis analyze(double[][] leads, double fs, Function<QtStream, List<Beat>> push) {
    int length = EcgChecks.recording(leads);
    QtStream stream = stream(leads.length, fs);
    List<Beat> beats = new ArrayList<>(push.apply(stream));
    beats.addAll(stream.finish());
    return QtAnalysis.of(beats, length / fs);
  }

  /**
   * {@return the analysis of a recording of any length, as a reader has corrected it} A {@link
   * io.github.ecgqt.delineate.MarkableMethod} learns from the first template that has a T end, and
   * then runs again.
   *
   * @param source the leads, which are read block by block; see {@link LeadSource#of}
   * @param corrections the reader's, which may be none
   * @throws CorrectionException if one does not fit the recording
   */
  public QtAnalysis analyze(LeadSource source, List<Correction> corrections) {
    return analyze(source, 0, Require.notNull("source", source).length(), corrections);
  }

  /**
   * {@return the analysis of a part of a recording, whose positions still count from the
   * recording's start} Its beats have the marks that they have in the whole. For that, twenty
   * minutes before the part are read too, and the whole recording if a template or window is marked
   * outside it.
   *
   * @param source the leads
   * @param from the part's first sample
   * @param to the sample after its last
   * @param corrections the reader's, which may be none
   * @throws IllegalArgumentException if the part does not lie in the recording
   * @throws CorrectionException if a correction that reaches into the part does not fit
   */
  public QtAnalysis analyze(LeadSource source, long from, long to, List<Correction> corrections) {
    Require.notNull("corrections", corrections);
    long length = Require.notNull("source", source).length();
    Require.that(
        0 <= from && from <= to && to <= length,
        "from and to",
        from + " and " + to,
        "in order, from 0 to " + length);
    double fs = source.fs();
    boolean isPart = to - from < length;
    List<Correction> own =
        corrections.stream()
            .filter(one -> !isPart || CountingRules.reaches(one, from, to, fs))
            .collect(Lists.unmodifiable());
    boolean needsWhole =
        own.stream().anyMatch(one -> CountingRules.reachesFromOutside(one, from, to, fs));
    try {
      return QtAnalysis.of(
          corrected(source, needsWhole ? 0 : from, needsWhole ? length : to, own).stream()
              .filter(
                  beat -> !isPart || (beat.marks().rPeak() >= from && beat.marks().rPeak() < to))
              .collect(Lists.unmodifiable()),
          (to - from) / fs);
    } catch (CorrectionException e) {
      // The index must be the caller's.
      throw own.size() == corrections.size()
          ? e
          : new CorrectionException(
              corrections.indexOf(own.get(e.index())), String.valueOf(e.getMessage()));
    }
  }

  private List<Beat> corrected(
      LeadSource source, long from, long to, List<Correction> corrections) {
    List<Beat> beats = beatsAround(source, from, to);
    if (corrections.isEmpty()) {
      return beats;
    }
    Corrections checked = Corrections.of(corrections, beats, source);
    return checked
        .teacher()
        .filter(teacher -> delineation.learnsFromReaders())
        .map(
            teacher ->
                checked.apply(
                    taughtBy(teacher, corrections.indexOf(teacher), source)
                        .beatsAround(source, from, to)))
        .orElseGet(checked::apply);
  }

  /** The beats of a part and some around it, from the chunks that the whole recording has. */
  private List<Beat> beatsAround(LeadSource source, long from, long to) {
    QtAnalyzer chunked = chunkedFor(source);
    Chunker chunker = chunked.chunker(source.fs());
    // A template method takes its template from the first chunk.
    double leadIn =
        delineation.lacksTemplates()
            ? Double.POSITIVE_INFINITY
            : 2 * (Pipeline.FAMILY_MEMORY_SECONDS + rrLagSeconds);
    long first = (long) Math.max(0, (from / source.fs() - leadIn) / chunker.seconds());
    long end =
        Math.min(
            source.length(),
            chunker.chunk((long) ((to / source.fs() + 1) / chunker.seconds())).end());
    QtStream stream = chunked.stream(source.leadCount(), source.fs(), first);
    List<Beat> beats = new ArrayList<>();
    int step = Math.max(1, BLOCK_SAMPLES / source.leadCount());
    for (long at = chunker.chunk(first).start(); at < end; at += step) {
      beats.addAll(stream.push(block(source, at, (int) Math.min(step, end - at))));
    }
    beats.addAll(stream.finish());
    return beats;
  }

  /** The published methods keep the usual chunks, since some take their template from the first. */
  private QtAnalyzer chunkedFor(LeadSource source) {
    int seconds =
        2
            * (int)
                (LONG_CHUNK_SAMPLES
                    / (2 * EcgChecks.rate(source.fs()) * Math.max(1, source.leadCount())));
    boolean gains =
        chunkSeconds == UNSET
            && delineation.isLocal()
            && source.length() > LONG_RECORDING_SECONDS * source.fs()
            && seconds > USUAL_CHUNK_SECONDS;
    return gains ? withChunkSeconds(seconds) : this;
  }

  private static double[][] block(LeadSource source, long from, int most) {
    double[][] block = new double[source.leadCount()][];
    Arrays.setAll(
        block, lead -> source.read(lead, from, (int) Math.min(most, source.length() - from)));
    return block;
  }

  private QtAnalyzer taughtBy(Correction teacher, int index, LeadSource source) {
    int length = Samples.count(TEACHING_SECONDS, source.fs());
    long from =
        Math.max(0, Math.min((long) teacher.rPeak() - length / 2, source.length() - length));
    return delineation
        .taught(
            BeatFinder.find(Stretch.of(block(source, from, length), source.fs())),
            teacher.qrsOnset() - from,
            teacher.tEnd() - from)
        .map(this::with)
        .orElseThrow(
            () ->
                new CorrectionException(
                    index,
                    "the method cannot learn from this T end in any lead; mark another beat, or choose another method"));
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
    return stream(leads, fs, 0);
  }

  private Chunker chunker(double fs) {
    return Chunker.of(fs, chunkSeconds == UNSET ? USUAL_CHUNK_SECONDS : chunkSeconds);
  }

  private QtStream stream(int leads, double fs, long firstChunk) {
    return new QtStream(
        new Pipeline(fs, delineation, executor, rrLagSeconds, Pipeline.FAMILY_MEMORY_SECONDS),
        chunker(fs),
        new SampleBuffer(Require.within("leads", leads, 1, 1 << 16), fs, bridgeMs),
        firstChunk,
        !executor.equals(Job.SAME_THREAD));
  }
}
