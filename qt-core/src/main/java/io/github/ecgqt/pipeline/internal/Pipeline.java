package io.github.ecgqt.pipeline.internal;

import io.github.ecgqt.common.internal.Chunk;
import io.github.ecgqt.common.internal.Job;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stretch;
import io.github.ecgqt.delineate.internal.Delineation;
import io.github.ecgqt.delineate.internal.MarkedBeat;
import io.github.ecgqt.delineate.internal.neural.NeuralDelineation;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.QtNote;
import io.github.ecgqt.interval.internal.Intervals;
import io.github.ecgqt.qrs.internal.BeatFinder;
import io.github.ecgqt.qrs.internal.FoundBeats;
import io.github.ecgqt.rhythm.internal.Rhythm;
import io.github.ecgqt.wavelet.internal.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes the chunks of one recording, in order, through the stages: peaks, marks, rhythm, and
 * statuses. It can stop after the peaks or the marks. Not thread-safe.
 */
public final class Pipeline {
  /** Two chunks may place one beat this far apart. */
  private static final double SAME_BEAT_SECONDS = 0.05;

  private static final int FEWEST_TEMPLATE_BEATS = 15;

  /** Outlasts a ventricular tachycardia in a Holter. */
  public static final double FAMILY_MEMORY_SECONDS = 600;

  /**
   * A chunk's beats from one index up to another, among the neighbours that they were judged by.
   */
  private record Run(
      Rhythm rhythm,
      int from,
      int to,
      Chunk chunk,
      boolean detected,
      List<Beat> tooFast,
      Set<QtNote> notes) {}

  private final double fs;
  private final Executor executor;
  private final Intervals intervals;
  private final Deque<Job<Run>> inFlight = new ArrayDeque<>();
  private Delineation delineation;
  private double lastPeak = Double.NEGATIVE_INFINITY;

  /** The default method, on the calling thread and without a lag. */
  public Pipeline(double fs) {
    this(fs, NeuralDelineation.DEFAULT, Job.SAME_THREAD, 0, FAMILY_MEMORY_SECONDS);
  }

  public Pipeline(
      double fs,
      Delineation delineation,
      Executor executor,
      double rrLagSeconds,
      double familyMemorySeconds) {
    this.fs = fs;
    this.delineation = delineation;
    this.executor = executor;
    intervals = new Intervals(fs, rrLagSeconds, familyMemorySeconds, delineation.name());
  }

  /** Stops after the peaks, which count from the recording's start. */
  public int[] peaks(Chunk chunk, double[][] leads) {
    IntStream.Builder peaks = IntStream.builder();
    for (int own : BeatFinder.find(Stretch.of(leads, fs)).rPeaks()) {
      int peak = (int) chunk.start() + own;
      if (own >= firstClaimed(chunk, true) && peak < chunk.to() && isNew(peak)) {
        peaks.add(peak);
      }
    }
    return peaks.build().toArray();
  }

  /**
   * Stops after the default method's ends of QT. These and the peaks count from the chunk's start.
   */
  public List<MarkedBeat> marks(Chunk chunk, double[][] leads, int[] rPeaks) {
    return NeuralDelineation.QT_ALONE.mark(
        Delineation.Task.of(chunk, Stretch.of(leads, fs), rPeaks));
  }

  /** Goes all the way, and waits for the beats. */
  public List<Beat> beats(Chunk chunk, double[][] leads, int @Nullable [] rPeaks) {
    start(chunk, leads, rPeaks);
    return collect(0);
  }

  /**
   * Hands a chunk to the executor. Any peaks are the caller's, and count from the chunk's start.
   */
  public void start(Chunk chunk, double[][] leads, int @Nullable [] rPeaks) {
    Function<Stretch, FoundBeats> finder =
        rPeaks == null ? BeatFinder::find : FoundBeats.given(rPeaks);
    // Here and not in the job, so that every later chunk gets the same templates.
    if (!chunk.isLast() && delineation.lacksTemplates()) {
      FoundBeats found = finder.apply(Stretch.of(leads, fs));
      if (found.rPeaks().length >= FEWEST_TEMPLATE_BEATS) {
        delineation = delineation.withTemplatesOf(found);
      }
    }
    Delineation method = delineation;
    inFlight.add(
        new Job<>(
            executor,
            () -> run(chunk, Stretch.of(leads, fs), finder, method, rPeaks == null, null)));
  }

  /**
   * The stages that need nothing but the chunk. The notes are null until the leads are sorted out.
   */
  private Run run(
      Chunk chunk,
      Stretch given,
      Function<Stretch, FoundBeats> finder,
      Delineation method,
      boolean detects,
      @Nullable Set<QtNote> notes) {
    // 1. Find the R peaks.
    FoundBeats found = finder.apply(given);
    Stretch stretch = found.stretch();
    int[] rPeaks = found.rPeaks();
    double firstSample = firstClaimed(chunk, detects);
    double endSample = (double) (chunk.to() - chunk.start());
    int from = Samples.countBefore(rPeaks, firstSample);
    int to = Samples.countBefore(rPeaks, endSample);

    // 2. Mark those beats and their neighbours.
    int first = from == to ? from : Rhythm.firstNeeded(rPeaks, firstSample, stretch);
    int end = from == to ? to : Rhythm.endNeeded(rPeaks, endSample, stretch);
    List<MarkedBeat> marked =
        from == to
            ? List.of()
            : method.mark(new Delineation.Task(stretch, rPeaks, first, end, executor));

    // Only marks show that a lead is another ECG, or none. Both steps then run without it.
    if (notes == null) {
      Optional<Stretch> agreeing = Strangers.removeFrom(found, marked, detects);
      Optional<Stretch> cleared =
          agreeing.isPresent() ? agreeing : Impostors.removeFrom(found, marked);
      if (cleared.isPresent()) {
        return run(
            chunk,
            cleared.get(),
            finder,
            method,
            detects,
            agreeing.isPresent() ? Set.of(QtNote.LEADS_DISAGREE) : Set.of());
      }
    }

    // 3. Name the rhythm.
    double[] rrMs = IntStream.range(first, end).mapToDouble(found::rrMs).toArray();
    Set<QtNote> all = new HashSet<>(notes == null ? Set.of() : notes);
    if (SlowedSignal.is(found, marked, rrMs)) {
      all.add(QtNote.IMPLAUSIBLE);
    }
    List<Beat> tooFast =
        Arrays.stream(found.tooFast())
            .filter(peak -> peak >= firstClaimed(chunk, false) && peak < endSample)
            .mapToObj(peak -> intervals.tooFast(peak, stretch.leads().size(), chunk.start()))
            .collect(Lists.unmodifiable());
    return new Run(
        new Rhythm(marked, rrMs, stretch), from - first, to - first, chunk, detects, tooFast, all);
  }

  /** Returns the beats of the oldest chunks, until only so many are left in work. */
  public List<Beat> collect(int leftInFlight) {
    List<Beat> beats = new ArrayList<>();
    while (inFlight.size() > leftInFlight) {
      Job.workUntilFirstIsDone(inFlight);
      beats.addAll(judge(inFlight.remove().result()));
    }
    return beats;
  }

  /** 4. Gives each beat its family, its status and its intervals. */
  private List<Beat> judge(Run run) {
    List<Beat> beats = new ArrayList<>(run.tooFast());
    long offset = run.chunk().start();
    for (int i = run.from(); i < run.to(); i++) {
      if (!run.detected() || isNew(offset + run.rhythm().beat(i).marks().rPeak())) {
        beats.add(intervals.next(run.rhythm(), i, offset, run.notes()));
      }
    }
    beats.sort(Comparator.comparingDouble(Beat::timeSeconds));
    return beats;
  }

  /** Two chunks may detect a beat on their border a sample apart, so both claim it. */
  private double firstClaimed(Chunk chunk, boolean detects) {
    return (double) (chunk.from() - chunk.start()) - (detects ? SAME_BEAT_SECONDS * fs : 0);
  }

  /** Drops the second of two such claims. */
  private boolean isNew(double peak) {
    boolean isNew = peak - lastPeak > SAME_BEAT_SECONDS * fs;
    lastPeak = isNew ? peak : lastPeak;
    return isNew;
  }
}
