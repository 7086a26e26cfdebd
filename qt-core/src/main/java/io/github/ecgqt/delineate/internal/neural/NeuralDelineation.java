package io.github.ecgqt.delineate.internal.neural;

import io.github.ecgqt.common.internal.Chunk;
import io.github.ecgqt.common.internal.Chunker;
import io.github.ecgqt.common.internal.Job;
import io.github.ecgqt.common.internal.Lead;
import io.github.ecgqt.common.internal.Stretch;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.NeuralDelineator;
import io.github.ecgqt.delineate.NeuralTangentMethod;
import io.github.ecgqt.delineate.TEndMethod;
import io.github.ecgqt.delineate.internal.Delineation;
import io.github.ecgqt.delineate.internal.MarkedBeat;
import io.github.ecgqt.delineate.internal.neural.grouping.BeatWindows;
import io.github.ecgqt.delineate.internal.neural.grouping.Grouping;
import io.github.ecgqt.delineate.internal.neural.grouping.Outline;
import io.github.ecgqt.delineate.internal.neural.marks.BeatBounds;
import io.github.ecgqt.delineate.internal.neural.marks.BeatEstimate;
import io.github.ecgqt.delineate.internal.neural.marks.Fusion;
import io.github.ecgqt.delineate.internal.neural.marks.LeadEstimates;
import io.github.ecgqt.delineate.internal.neural.model.Calibration;
import io.github.ecgqt.delineate.internal.neural.model.Fiducial;
import io.github.ecgqt.delineate.internal.neural.model.Model;
import io.github.ecgqt.delineate.internal.neural.model.NetworkInput;
import io.github.ecgqt.delineate.internal.neural.model.Prediction;
import io.github.ecgqt.delineate.internal.neural.model.Trait;
import io.github.ecgqt.wavelet.internal.Lists;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The steps from the leads of a stretch to the marks of its beats.
 *
 * @param tEnd which of the network's T ends is the beat's
 * @param qtAlone whether to skip the work that only P waves, pacing and variability need
 */
public record NeuralDelineation(Fiducial tEnd, boolean qtAlone) implements Delineation {
  public static final NeuralDelineation DEFAULT = new NeuralDelineation(Fiducial.T_END, false);
  public static final NeuralDelineation TANGENT =
      new NeuralDelineation(Fiducial.T_TANGENT_END, false);
  public static final NeuralDelineation QT_ALONE = new NeuralDelineation(Fiducial.T_END, true);

  private static final int BEATS_PER_JOB = 128;

  /**
   * By beat, what the network makes of all leads and of each; null for a beat that is not needed.
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Estimates(
      BeatEstimate[] joint, List<BeatEstimate[]> byLead, List<Grouping> groupings) {}

  /** Empty unless the method is one of the two neural ones. */
  public static Optional<Delineation> of(TEndMethod method) {
    return method instanceof NeuralDelineator
        ? Optional.of(DEFAULT)
        : method instanceof NeuralTangentMethod ? Optional.of(TANGENT) : Optional.empty();
  }

  @Override
  public String name() {
    return tEnd == Fiducial.T_END ? "neural" : "neural-tangent";
  }

  @Override
  public boolean isLocal() {
    return true;
  }

  @Override
  public List<MarkedBeat> mark(Task task) {
    return task.from() == task.to()
        ? List.of()
        : readOut(task, estimate(task, Model.shipped()), Model.shipped().calibration());
  }

  /** The marks of one lead of any length. */
  public List<BeatMarks> delineate(double[] signal, double fs, int[] rPeaks) {
    List<BeatMarks> marks = new ArrayList<>();
    for (Chunk chunk :
        Chunker.forArrays(fs).around(rPeaks, Require.notNull("signal", signal).length)) {
      double[][] lead = {Arrays.copyOfRange(signal, (int) chunk.start(), (int) chunk.end())};
      mark(Task.of(chunk, Stretch.of(lead, fs), chunk.own(rPeaks)))
          .forEach(beat -> marks.add(beat.marks().shifted((double) chunk.start())));
    }
    return List.copyOf(marks);
  }

  /** The first four steps, for at least one beat. */
  public Estimates estimate(Task task, Model model) {
    List<Lead> leads = task.stretch().leads();
    int[] rPeaks = task.rPeaks();
    Executor executor = task.executor();
    int first = Math.max(0, task.from() - 1);
    int end = Math.min(rPeaks.length, task.to() + 2);

    // 1. Filter each lead, and average its similar beats into templates.
    List<Grouping> groupings =
        Job.forEachIndex(
            executor, leads.size(), lead -> new Grouping(new BeatWindows(leads.get(lead), rPeaks)));
    List<List<Grouping.Group>> groups =
        Job.forEachIndex(executor, leads.size(), lead -> groupings.get(lead).groups(first, end));

    // 2. Have the network mark the templates.
    List<List<Prediction>> predictions = predict(groups, model, executor);

    // 3. Carry the marks over to each beat, shifted with its own waves.
    List<BeatEstimate[]> byLead =
        Job.forEachIndex(
            executor,
            leads.size(),
            lead ->
                LeadEstimates.of(
                    groupings.get(lead), groups.get(lead), predictions.get(lead), rPeaks, qtAlone));

    // 4. Fuse the leads.
    BeatEstimate[] joint = leads.size() == 1 ? byLead.get(0) : fuse(byLead, first, end, task);
    return new Estimates(joint, byLead, groupings);
  }

  /** The last step: read out the points that are there and in order. */
  public List<MarkedBeat> readOut(Task task, Estimates estimates, Calibration calibration) {
    IntPredicate isBlunt =
        peak -> estimates.groupings().stream().allMatch(lead -> lead.windows.isBlunt(peak));
    List<MarkedBeat> beats = new ArrayList<>();
    for (int beat = task.from(); beat < task.to(); beat++) {
      BeatBounds bounds =
          bounds(beat, task.rPeaks(), estimates.joint(), isBlunt, task.stretch().fs());
      beats.add(marked(beat, estimates, bounds, task.stretch(), calibration));
    }
    return beats;
  }

  /** All leads share the batches, since one lead of a resting ECG has a single template. */
  private static List<List<Prediction>> predict(
      List<List<Grouping.Group>> groups, Model model, Executor executor) {
    List<NetworkInput> inputs = new ArrayList<>();
    groups.forEach(lead -> lead.forEach(group -> inputs.add(group.template().input)));
    List<Prediction> all = model.predict(inputs, executor);
    List<List<Prediction>> byLead = new ArrayList<>();
    for (int lead = 0, start = 0; lead < groups.size(); start += groups.get(lead++).size()) {
      byLead.add(all.subList(start, start + groups.get(lead).size()));
    }
    return byLead;
  }

  private static BeatEstimate[] fuse(List<BeatEstimate[]> byLead, int first, int end, Task task) {
    double fs = task.stretch().fs();
    BeatEstimate[] joint = new BeatEstimate[byLead.get(0).length];
    List<BeatEstimate> fused =
        Job.inRuns(
            task.executor(),
            end - first,
            BEATS_PER_JOB,
            (from, to) ->
                IntStream.range(first + from, first + to)
                    .mapToObj(
                        beat ->
                            Fusion.of(
                                byLead.stream()
                                    .map(lead -> lead[beat])
                                    .collect(Lists.unmodifiable()),
                                fs))
                    .collect(Lists.unmodifiable()));
    System.arraycopy(fused.toArray(), 0, joint, first, fused.size());
    return joint;
  }

  /**
   * A peak without a complex is no beat and bounds nothing, if it is blunt or the beat beside it
   * recurs. Otherwise both may be noise.
   */
  private static BeatBounds bounds(
      int beat, int[] rPeaks, BeatEstimate[] joint, IntPredicate isBlunt, double fs) {
    IntPredicate isFalse =
        other ->
            other >= 0
                && other < rPeaks.length
                && !joint[other].shows(Trait.QRS_COMPLEX)
                && (!joint[beat].isOdd() || isBlunt.test(other));
    int previous = isFalse.test(beat - 1) ? beat - 2 : beat - 1;
    int next = isFalse.test(beat + 1) ? beat + 2 : beat + 1;
    return new BeatBounds(
        previous < 0 ? -1 : rPeaks[previous],
        rPeaks[beat],
        next < rPeaks.length ? startOf(joint[next], rPeaks[next]) : Double.POSITIVE_INFINITY,
        fs);
  }

  private static double startOf(BeatEstimate beat, int rPeak) {
    return beat.shows(Trait.QRS_COMPLEX) && beat.sample(Fiducial.QRS_ONSET) < rPeak - 1
        ? beat.sample(Fiducial.QRS_ONSET)
        : rPeak - 1;
  }

  /** It is largest in a few leads, so a quarter of those with a complex are enough. */
  private static boolean showsUWave(List<BeatEstimate[]> byLead, int beat) {
    int withComplex = 0;
    int withUWave = 0;
    for (BeatEstimate[] lead : byLead) {
      if (lead[beat].shows(Trait.QRS_COMPLEX)) {
        withComplex++;
        withUWave += lead[beat].lobes().hasUWave() ? 1 : 0;
      }
    }
    return withUWave > 0 && 4 * withUWave >= withComplex;
  }

  private MarkedBeat marked(
      int beat, Estimates estimates, BeatBounds bounds, Stretch stretch, Calibration calibration) {
    BeatEstimate joint = estimates.joint()[beat];
    BeatMarks marks = bounds.marks(joint, tEnd, calibration);
    List<BeatMarks> byLead = new ArrayList<>(stretch.leads().size());
    List<Outline> outlines = new ArrayList<>(stretch.leads().size());
    for (int lead = 0; lead < stretch.leads().size(); lead++) {
      byLead.add(
          stretch.leads().size() == 1
              ? marks
              : bounds.marks(estimates.byLead().get(lead)[beat], tEnd, calibration));
      outlines.add(estimates.groupings().get(lead).outline(beat));
    }
    return new MarkedBeat(
        marks,
        byLead,
        new MarkedBeat.OtherEnds(
            Math.min(bounds.end(joint, Fiducial.T_FIRST_END), bounds.end(joint, Fiducial.T_END)),
            bounds.end(joint, Fiducial.T_TANGENT_END),
            (float) joint.ownShiftMs(),
            (float) joint.ownNoiseMs()),
        outlines,
        joint.likeness(),
        joint.intact(),
        qtAlone ? Double.NaN : PacingSpike.inLeads(stretch, byLead),
        joint.logOdds(Trait.ATRIAL_ARRHYTHMIA),
        joint.probability(Trait.DROOP),
        showsUWave(estimates.byLead(), beat));
  }
}
