package io.github.ecgqt.delineate;

import io.github.ecgqt.delineate.internal.Fiducial;
import io.github.ecgqt.delineate.internal.LeadFusion;
import io.github.ecgqt.delineate.internal.LeadReader;
import io.github.ecgqt.delineate.internal.Reading;
import io.github.ecgqt.internal.EcgChecks;
import io.github.ecgqt.internal.Job;
import io.github.ecgqt.internal.Lead;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Method {@code neural}, the default: a small convolutional network trained on cardiologists'
 * marks.
 *
 * <p>It sees each beat, and the mean of its neighbours, at 250 Hz and 0.5 to 45 Hz. That filter is
 * part of the model and cannot be switched off. Each fiducial point is a distribution over time:
 * its median is the mark, and its width the uncertainty. A wave that the network does not see is
 * absent. It finds T ends up to about 900 ms after the R peak, and is untested on children. The
 * model card in the manual gives its data, errors and limits.
 */
public final class NeuralDelineator implements Delineator {
  private static final NeuralDelineator DEFAULTS = new NeuralDelineator(Job.SAME_THREAD);

  // On held-out train records, a narrow spread was a little too wide and a wide one too narrow.
  private static final double TYPICAL_SPREAD_MS = 28;
  private static final double TYPICAL_UNCERTAINTY_MS = 25.7;
  private static final double UNCERTAINTY_EXPONENT = 1.2;

  private static final double LEAST_P_PRESENCE = 0.5;

  /** Lower than for P, since the uncertainty already warns of a doubtful T wave. */
  private static final double LEAST_PRESENCE = 0.25;

  /** A T wave is biphasic if its smaller lobe has this share of its height. */
  private static final double BIPHASIC_SHARE = 0.25;

  private static final int BEATS_PER_JOB = 128;
  private final Executor executor;

  private NeuralDelineator(Executor executor) {
    this.executor = executor;
  }

  /** {@return the delineator, which works on the calling thread} */
  public static NeuralDelineator withDefaults() {
    return DEFAULTS;
  }

  /**
   * {@return a copy that reads leads in parallel, with the same results}
   *
   * @param executor where; it is never shut down
   */
  public NeuralDelineator withExecutor(Executor executor) {
    return new NeuralDelineator(Require.notNull("executor", executor));
  }

  @Override
  public List<BeatMarks> delineate(double[] signal, double fs, int[] rPeaks) {
    EcgChecks.beats(signal, fs, rPeaks);
    List<Reading> readings = LeadReader.read(new Lead(signal, fs), rPeaks, 0, rPeaks.length);
    return IntStream.range(0, rPeaks.length)
        .mapToObj(beat -> marks(readings.get(beat), rPeaks, beat))
        .toList();
  }

  /**
   * Delineates several leads together. A noisy, flat or disconnected one counts for little. Each
   * joint mark is a weighted middle of the leads' marks, and only the QRS onset leans toward the
   * earliest.
   *
   * @param leads the raw leads, of one length
   * @param fs the sampling rate in Hz
   * @param rPeaks the R peaks that they share, in rising order
   * @return one result per R peak
   */
  public List<FusedBeat> delineate(double[][] leads, double fs, int[] rPeaks) {
    return delineate(leads, fs, rPeaks, 0, Require.notNull("rPeaks", rPeaks).length);
  }

  /**
   * Delineates some of the beats of several leads. The others still serve as neighbours.
   *
   * @param leads the raw leads, of one length
   * @param fs the sampling rate in Hz
   * @param rPeaks the R peaks that they share, in rising order
   * @param from the index of the first beat wanted
   * @param to the index after the last
   * @return one result per beat wanted
   */
  public List<FusedBeat> delineate(double[][] leads, double fs, int[] rPeaks, int from, int to) {
    EcgChecks.leads(leads);
    EcgChecks.beats(leads[0], fs, rPeaks);
    Require.within("from", from, 0, Require.within("to", to, 0, rPeaks.length));
    List<List<Reading>> byLead =
        Job.forEachIndex(
            executor,
            leads.length,
            lead -> LeadReader.read(new Lead(leads[lead], fs), rPeaks, from, to));
    IntFunction<List<FusedBeat>> fuseRun =
        run ->
            IntStream.range(
                    from + run * BEATS_PER_JOB, Math.min(to, from + (run + 1) * BEATS_PER_JOB))
                .mapToObj(beat -> fuse(byLead, beat - from, fs, rPeaks, beat))
                .toList();
    int runs = (to - from + BEATS_PER_JOB - 1) / BEATS_PER_JOB;
    return Job.forEachIndex(executor, runs, fuseRun).stream().flatMap(List::stream).toList();
  }

  private static FusedBeat fuse(
      List<List<Reading>> byLead, int index, double fs, int[] rPeaks, int beat) {
    List<Reading> readings = new ArrayList<>();
    List<BeatMarks> marksByLead = new ArrayList<>();
    for (List<Reading> lead : byLead) {
      readings.add(lead.get(index));
      marksByLead.add(marks(lead.get(index), rPeaks, beat));
    }
    Reading fused = LeadFusion.fuse(readings, fs);
    return new FusedBeat(
        byLead.size() == 1 ? marksByLead.get(0) : marks(fused, rPeaks, beat),
        marksByLead,
        fused.likeness(),
        fused.intact());
  }

  private static BeatMarks marks(Reading reading, int[] rPeaks, int beat) {
    double onset = reading.position(Fiducial.QRS_ONSET);
    double end = reading.position(Fiducial.QRS_END);
    // A given R peak may lie just outside its complex.
    double peak = rPeaks[beat] <= onset || rPeaks[beat] >= end ? reading.centre() : rPeaks[beat];
    double previous = beat > 0 ? rPeaks[beat - 1] : -1;
    double next = beat + 1 < rPeaks.length ? rPeaks[beat + 1] : Double.POSITIVE_INFINITY;
    if (!(reading.presence(Fiducial.QRS_ONSET) > LEAST_PRESENCE)
        || peak <= onset
        || peak >= end
        || onset <= previous
        || end >= next) {
      return BeatMarks.at(rPeaks[beat]);
    }
    Wave p =
        reading.presence(Fiducial.P_PEAK) > LEAST_P_PRESENCE
            ? pWave(reading, previous, onset)
            : Wave.ABSENT;
    Wave t =
        reading.presence(Fiducial.T_END) > LEAST_PRESENCE
            ? tWave(reading, Math.max(end, rPeaks[beat]), next)
            : Wave.ABSENT;
    return new BeatMarks(
        p,
        new Wave(onset, peak, end),
        t,
        t.isPresent() ? polarity(reading) : TPolarity.UNKNOWN,
        t.isPresent() ? uncertaintyMs(reading) : Double.NaN);
  }

  private static double uncertaintyMs(Reading reading) {
    return TYPICAL_UNCERTAINTY_MS
        * Math.pow(reading.spreadMs(Fiducial.T_END) / TYPICAL_SPREAD_MS, UNCERTAINTY_EXPONENT);
  }

  private static Wave pWave(Reading reading, double previous, double qrsOnset) {
    Wave p =
        new Wave(
            reading.position(Fiducial.P_ONSET),
            reading.position(Fiducial.P_PEAK),
            Math.min(qrsOnset, reading.position(Fiducial.P_END)));
    return previous < p.onset() && p.onset() < p.peak() && p.peak() < p.end() ? p : Wave.ABSENT;
  }

  /** The points are read independently. Where they are out of order, the T end has the say. */
  private static Wave tWave(Reading reading, double qrsEnd, double next) {
    double end = reading.position(Fiducial.T_END);
    if (!(qrsEnd + 1 < end && end < next - 1)) {
      return Wave.ABSENT;
    }
    double peak = reading.position(Fiducial.T_PEAK);
    peak = qrsEnd < peak && peak < end ? peak : (qrsEnd + end) / 2;
    double onset = Math.max(qrsEnd, reading.position(Fiducial.T_ONSET));
    return new Wave(onset < peak ? onset : Double.NaN, peak, end);
  }

  private static TPolarity polarity(Reading reading) {
    double upward = reading.tUpwardShare();
    if (Double.isNaN(upward)) {
      return TPolarity.UNKNOWN;
    }
    if (Math.min(upward, 1 - upward) >= BIPHASIC_SHARE) {
      return reading.tRisesFirst() ? TPolarity.POSITIVE_NEGATIVE : TPolarity.NEGATIVE_POSITIVE;
    }
    return upward > 0.5 ? TPolarity.POSITIVE : TPolarity.NEGATIVE;
  }
}
