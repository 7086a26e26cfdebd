package io.github.ecgqt.delineate;

import io.github.ecgqt.common.internal.MainDeflection;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.internal.steps.FilteredLead;
import io.github.ecgqt.delineate.internal.steps.QrsSpikes;
import io.github.ecgqt.wavelet.ContinuousWavelet;
import io.github.ecgqt.wavelet.Cwt;
import io.github.ecgqt.wavelet.internal.Lists;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Method {@code chesnokov}: QRS bounds from a denoised CWT, and P and T waves from the extremes of
 * a Gaussian-derivative CWT (Chesnokov et al. 2006).
 *
 * <p>The paper leaves its limits open. Here the spike of a QRS complex lasts 40 to 200 ms, an
 * artefact is below a fifth of the median complex's height (so no threshold is in mV), P lies
 * within 250 ms of the QRS onset, and the work is done at 250 Hz. The T end moves with the T
 * frequency: use {@link #fittedTo} to match a clinician's habit. Of its two interpolation filters,
 * the short one finds beats and the long one their bounds. The paper uses no prefilter. A given R
 * peak that lies in no spike gets no QRS onset or end.
 *
 * <p>Paper: Chesnokov YC, Nerukh D, Glen RC. Individually Adaptable Automatic QT Detector.
 * Computers in Cardiology 2006;33:337.
 */
public final class ChesnokovDelineator extends PublishedMethod
    implements CompleteDelineator, MarkableMethod {
  private static final long serialVersionUID = 1;

  private static final double SHORTEST_QRS_SECONDS = 0.04;
  private static final double LONGEST_QRS_SECONDS = 0.2;
  private static final double ARTEFACT_SHARE = 0.2;
  private static final double P_SEARCH_SECONDS = 0.25;
  private static final double T_SHARE_OF_RR = 0.65;
  private static final double SHORTEST_WAVE_SECONDS = 0.03;

  /** Neither half of a wave may be shorter than this share of it. */
  private static final double LEAST_HALF = 0.15;

  private static final double LOWEST_T_HZ = 1;
  private static final double HIGHEST_T_HZ = 6;
  private static final int FIT_STEPS = 100;
  private static final Cwt CWT = Cwt.of(ContinuousWavelet.GAUSSIAN_DERIVATIVE);

  private static final Setting<Prefilter> PREFILTER = new Setting<>("prefilter", Prefilter.none());
  private static final Setting<Double> QRS_HZ = new Setting<>("qrs_hz", 12.0);
  private static final Setting<Double> T_HZ = new Setting<>("t_hz", 3.0);
  private static final Setting<Double> P_HZ = new Setting<>("p_hz", 9.0);
  private static final Setting<Double> LONGEST_QT_SECONDS = new Setting<>("longest_qt_s", 0.6);

  private ChesnokovDelineator(Settings settings) {
    super(settings);
  }

  /** {@return the method as published} */
  public static ChesnokovDelineator withDefaults() {
    return new ChesnokovDelineator(
        Settings.published(PREFILTER, QRS_HZ, T_HZ, P_HZ, LONGEST_QT_SECONDS));
  }

  /**
   * {@return a copy with a filter}
   *
   * @param prefilter the filter; the default is {@link Prefilter#none()}
   */
  public ChesnokovDelineator withPrefilter(Prefilter prefilter) {
    return new ChesnokovDelineator(
        settings.with(PREFILTER, Require.notNull("prefilter", prefilter)));
  }

  /**
   * {@return a copy with another QRS frequency}
   *
   * @param hz from 5 to 30; the default is 12
   */
  public ChesnokovDelineator withQrsFrequencyHz(double hz) {
    return new ChesnokovDelineator(settings.with(QRS_HZ, Require.within("hz", hz, 5, 30)));
  }

  /**
   * {@return a copy with another T frequency; a lower one gives a longer QT}
   *
   * @param hz from 1 to 6; the default is 3
   */
  public ChesnokovDelineator withTFrequencyHz(double hz) {
    return new ChesnokovDelineator(
        settings.with(T_HZ, Require.within("hz", hz, LOWEST_T_HZ, HIGHEST_T_HZ)));
  }

  /**
   * {@return a copy with another P frequency}
   *
   * @param hz from 3 to 20; the default is 9
   */
  public ChesnokovDelineator withPFrequencyHz(double hz) {
    return new ChesnokovDelineator(settings.with(P_HZ, Require.within("hz", hz, 3, 20)));
  }

  /**
   * {@return a copy with another end of the T search}
   *
   * @param seconds after the QRS onset, from 0.25 to 1; the default is 0.6
   */
  public ChesnokovDelineator withLongestQtSeconds(double seconds) {
    return new ChesnokovDelineator(
        settings.with(LONGEST_QT_SECONDS, Require.within("seconds", seconds, 0.25, 1)));
  }

  /** {@return the T frequency in Hz} */
  public double tFrequencyHz() {
    return settings.get(T_HZ);
  }

  /**
   * Fits the T frequency to one T end that a clinician has marked.
   *
   * @param signal the raw lead
   * @param fs the sampling rate in Hz
   * @param rPeaks the samples of the R peaks, in rising order
   * @param tEnd the marked sample, which belongs to the last R peak before it
   * @return a copy with the frequency that comes nearest to the mark
   */
  public ChesnokovDelineator fittedTo(double[] signal, double fs, int[] rPeaks, double tEnd) {
    FilteredLead beats =
        FilteredLead.atPaperRate(signal, fs, rPeaks, settings.get(PREFILTER)::apply);
    int beat = beats.beatOf(tEnd);
    Wave qrs = complexes(beats).get(beat);
    double[] misses = new double[FIT_STEPS + 1];
    IntToDoubleFunction frequency =
        step -> LOWEST_T_HZ + (HIGHEST_T_HZ - LOWEST_T_HZ) * step / FIT_STEPS;
    Arrays.setAll(
        misses,
        step ->
            Math.abs(
                beats.own(tWave(beats, beat, qrs, frequency.applyAsDouble(step)).end()) - tEnd));
    int best = Samples.extreme(misses, 0, FIT_STEPS, -1);
    Require.that(best >= 0, "tEnd", tEnd, "in a beat where the method finds a T wave");
    return withTFrequencyHz(frequency.applyAsDouble(best));
  }

  /** The same as {@link #fittedTo}. */
  @Override
  public ChesnokovDelineator withReadersMarks(
      double[] signal, double fs, int[] rPeaks, double qrsOnset, double tEnd) {
    return fittedTo(signal, fs, rPeaks, tEnd);
  }

  @Override
  public int[] findRPeaks(double[] signal, double fs) {
    return FilteredLead.findRPeaks(
        signal,
        fs,
        settings.get(PREFILTER)::apply,
        x ->
            Arrays.stream(
                MainDeflection.locate(
                    beat -> x,
                    FilteredLead.PAPER_FS,
                    middles(x, ChesnokovBeat.Label.NORMAL).toArray())));
  }

  /** The middles of the spikes of one kind. No beat is called ectopic yet. */
  private IntStream middles(double[] x, ChesnokovBeat.Label wanted) {
    List<QrsSpikes.Spike> spikes = QrsSpikes.toDetect(x, settings.get(QRS_HZ));
    double usualHeight =
        Stats.median(
            spikes.stream()
                .filter(ChesnokovDelineator::hasQrsLength)
                .mapToDouble(spike -> spike.height(x))
                .toArray());
    return spikes.stream()
        .filter(spike -> label(spike, spike.height(x) / usualHeight) == wanted)
        .mapToInt(spike -> (spike.from() + spike.to()) / 2);
  }

  private static ChesnokovBeat.Label label(QrsSpikes.Spike spike, double shareOfUsualHeight) {
    if (!hasQrsLength(spike)) {
      return ChesnokovBeat.Label.NOISE;
    }
    return shareOfUsualHeight < ARTEFACT_SHARE
        ? ChesnokovBeat.Label.ARTEFACT
        : ChesnokovBeat.Label.NORMAL;
  }

  private static boolean hasQrsLength(QrsSpikes.Spike spike) {
    double seconds = (spike.to() - spike.from()) / FilteredLead.PAPER_FS;
    return seconds >= SHORTEST_QRS_SECONDS && seconds <= LONGEST_QRS_SECONDS;
  }

  /**
   * Runs the whole method.
   *
   * @param signal the raw lead
   * @param fs the sampling rate in Hz
   * @return every spike in order, labelled; noise and artefacts have only a position
   */
  public List<ChesnokovBeat> annotate(double[] signal, double fs) {
    int[] r = findRPeaks(signal, fs);
    List<BeatMarks> marks = delineate(signal, fs, r);
    List<ChesnokovBeat> beats = new ArrayList<>();
    for (int i = 0; i < r.length; i++) {
      boolean ectopic =
          i >= 2
              && i + 1 < r.length
              && ChesnokovBeat.isEctopic(
                  (r[i - 1] - r[i - 2]) / fs, (r[i] - r[i - 1]) / fs, (r[i + 1] - r[i]) / fs);
      Wave qrs = marks.get(i).qrs();
      beats.add(
          new ChesnokovBeat(
              marks.get(i),
              counterPeak(signal, qrs, qrs.onset(), qrs.peak()),
              counterPeak(signal, qrs, qrs.peak(), qrs.end()),
              ectopic ? ChesnokovBeat.Label.ECTOPIC : ChesnokovBeat.Label.NORMAL));
    }
    for (ChesnokovBeat.Label label :
        List.of(ChesnokovBeat.Label.NOISE, ChesnokovBeat.Label.ARTEFACT)) {
      for (int position :
          FilteredLead.findRPeaks(
              signal, fs, settings.get(PREFILTER)::apply, x -> middles(x, label))) {
        beats.add(new ChesnokovBeat(BeatMarks.at(position), Double.NaN, Double.NaN, label));
      }
    }
    return beats.stream()
        .sorted(Comparator.comparingDouble(beat -> beat.marks().rPeak()))
        .collect(Lists.unmodifiable());
  }

  /** A Q or S wave: a peak on one side of the main deflection that points the other way. */
  private static double counterPeak(double[] signal, Wave qrs, double from, double to) {
    if (Double.isNaN(from + to)) {
      return Double.NaN;
    }
    double sign = -Math.signum(Samples.at(signal, qrs.peak()) - Samples.at(signal, qrs.onset()));
    int peak = Samples.extreme(signal, (int) Math.ceil(from), (int) to, sign);
    return Samples.isPeak(signal, peak, sign) ? peak : Double.NaN;
  }

  @Override
  public List<BeatMarks> delineate(double[] signal, double fs, int[] rPeaks) {
    FilteredLead beats =
        FilteredLead.atPaperRate(signal, fs, rPeaks, settings.get(PREFILTER)::apply);
    List<Wave> complexes = complexes(beats);
    return WholeMarks.of(
        beats,
        beat -> {
          Wave qrs = complexes.get(beat);
          Wave t = tWave(beats, beat, qrs, settings.get(T_HZ));
          double pSearch =
              Math.min(P_SEARCH_SECONDS, (1 - T_SHARE_OF_RR) * beats.rr(Math.max(0, beat - 1)));
          Wave p =
              Double.isNaN(qrs.onset())
                  ? Wave.ABSENT
                  : wave(
                      beats.x,
                      (int) qrs.onset() - beats.samples(pSearch),
                      (int) qrs.onset(),
                      settings.get(P_HZ));
          boolean upright =
              2 * Samples.at(beats.x, t.peak())
                  > Samples.at(beats.x, t.onset()) + Samples.at(beats.x, t.end());
          return new BeatMarks(
              p, qrs, t, upright ? TPolarity.POSITIVE : TPolarity.NEGATIVE, Double.NaN);
        });
  }

  /** The bounds of the spike around each R peak. A beat without one has no bounds. */
  private List<Wave> complexes(FilteredLead beats) {
    NavigableMap<Integer, QrsSpikes.Spike> spikes = new TreeMap<>();
    QrsSpikes.toBound(beats.x, settings.get(QRS_HZ)).stream()
        .filter(ChesnokovDelineator::hasQrsLength)
        .forEach(spike -> spikes.put(spike.from(), spike));

    List<Wave> complexes = new ArrayList<>();
    for (int r : beats.r) {
      Map.Entry<Integer, QrsSpikes.Spike> before = spikes.lowerEntry(r);
      complexes.add(
          before != null && before.getValue().to() > r
              ? new Wave(before.getKey(), r, before.getValue().to())
              : new Wave(Double.NaN, r, Double.NaN));
    }
    return complexes;
  }

  private Wave tWave(FilteredLead beats, int beat, Wave qrs, double hz) {
    // Without bounds, the search keeps a complex's shortest length away from the R peak.
    int clearance = beats.samples(SHORTEST_QRS_SECONDS);
    boolean bounded = !Double.isNaN(qrs.onset());
    return wave(
        beats.x,
        (int) (bounded ? qrs.end() : qrs.peak() + clearance),
        (int) (bounded ? qrs.onset() : qrs.peak() - clearance)
            + beats.samples(
                Math.min(
                    settings.get(LONGEST_QT_SECONDS),
                    T_SHARE_OF_RR * beats.rr(beat) + SHORTEST_QRS_SECONDS)),
        hz);
  }

  /** The transform's two extremes bound the wave, and the zero between them is its centre. */
  private static Wave wave(double[] x, int from, int to, double hz) {
    if (to - from < SHORTEST_WAVE_SECONDS * FilteredLead.PAPER_FS) {
      return Wave.ABSENT;
    }
    double[] w = CWT.atFrequency(Samples.window(x, from, to - from), hz, FilteredLead.PAPER_FS);
    int low = Samples.extreme(w, 0, w.length, -1);
    int high = Samples.extreme(w, 0, w.length, 1);
    int onset = Math.min(low, high);
    int end = Math.max(low, high);
    int centre = onset;
    while (centre < end && w[centre] * w[onset] > 0) {
      centre++;
    }
    boolean plausible =
        end - onset >= SHORTEST_WAVE_SECONDS * FilteredLead.PAPER_FS
            && Math.min(centre - onset, end - centre) >= LEAST_HALF * (end - onset);
    return plausible
        ? new Wave(Samples.vertex(w, onset), centre, Samples.vertex(w, end)).shifted(from)
        : Wave.ABSENT;
  }
}
