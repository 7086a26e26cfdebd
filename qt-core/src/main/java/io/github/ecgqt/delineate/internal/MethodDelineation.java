package io.github.ecgqt.delineate.internal;

import io.github.ecgqt.common.internal.Job;
import io.github.ecgqt.common.internal.Lead;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.MarkableMethod;
import io.github.ecgqt.delineate.TEndMethod;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.delineate.TemplateMethod;
import io.github.ecgqt.delineate.internal.neural.NeuralDelineation;
import io.github.ecgqt.qrs.internal.FoundBeats;
import io.github.ecgqt.wavelet.internal.Lists;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Takes the T ends, and the QRS onsets if asked, from any method, and the rest from the network.
 */
final class MethodDelineation implements Delineation {

  private static final long serialVersionUID = 1;

  private enum Silent implements TEndMethod {
    NO_T_ENDS;

    @Override
    public double[] findTEnds(double[] signal, double fs, int[] rPeaks) {
      return Arrays.stream(rPeaks).mapToDouble(r -> Double.NaN).toArray();
    }
  }

  private final TEndMethod method;
  private final boolean givesOnsets;

  /** Each lead's copy of the method, once they have learnt something; else none. */
  private final List<TEndMethod> byLead;

  MethodDelineation(TEndMethod method, boolean givesOnsets) {
    this(method, givesOnsets, List.of());
  }

  private MethodDelineation(TEndMethod method, boolean givesOnsets, List<TEndMethod> byLead) {
    this.method = method;
    this.givesOnsets = givesOnsets;
    this.byLead = byLead;
  }

  private TEndMethod methodOf(int lead, int leads) {
    Require.that(
        byLead.isEmpty() || byLead.size() == leads,
        "the number of leads",
        leads,
        "that of the templates, " + byLead.size());
    return byLead.isEmpty() ? method : byLead.get(lead);
  }

  private static boolean lacksTemplate(TEndMethod method) {
    return method instanceof TemplateMethod matcher && !matcher.keepsTemplate();
  }

  @Override
  public String name() {
    return TEndMethods.names().stream()
        .filter(name -> TEndMethods.named(name).getClass() == method.getClass())
        .findFirst()
        .orElse(method.getClass().getName());
  }

  @Override
  public boolean lacksTemplates() {
    return byLead.isEmpty()
        ? lacksTemplate(method)
        : byLead.stream().anyMatch(MethodDelineation::lacksTemplate);
  }

  @Override
  public Delineation withTemplatesOf(FoundBeats beats) {
    return new MethodDelineation(
        method,
        givesOnsets,
        eachLead(
            beats,
            (own, lead) ->
                lacksTemplate(own) && isMostlyThere(lead, beats.rPeaks())
                    ? ((TemplateMethod) own).withTemplateOf(lead.raw(), lead.fs(), beats.rPeaks())
                    : own));
  }

  private static boolean isMostlyThere(Lead lead, int[] rPeaks) {
    return 2 * Arrays.stream(rPeaks).filter(r -> lead.covers(r, r)).count() > rPeaks.length
        && Samples.range(lead.samples(), 0, lead.samples().length) > 0;
  }

  @Override
  public boolean learnsFromReaders() {
    return method instanceof MarkableMethod;
  }

  @Override
  public Optional<Delineation> taught(FoundBeats beats, double qrsOnset, double tEnd) {
    List<TEndMethod> taught =
        eachLead(
            beats,
            (own, lead) -> {
              try {
                return ((MarkableMethod) own)
                    .withReadersMarks(lead.raw(), lead.fs(), beats.rPeaks(), qrsOnset, tEnd);
              } catch (IllegalArgumentException noTWaveInThisLead) {
                // Its own T ends would outvote the reader's.
                return Silent.NO_T_ENDS;
              }
            });
    return taught.stream().allMatch(Silent.NO_T_ENDS::equals)
        ? Optional.empty()
        : Optional.of(new MethodDelineation(method, givesOnsets, taught));
  }

  private List<TEndMethod> eachLead(
      FoundBeats beats, BiFunction<TEndMethod, Lead, TEndMethod> learn) {
    List<Lead> leads = beats.stretch().leads();
    return IntStream.range(0, leads.size())
        .mapToObj(lead -> learn.apply(methodOf(lead, leads.size()), leads.get(lead)))
        .collect(Lists.unmodifiable());
  }

  @Override
  public List<MarkedBeat> mark(Task task) {
    List<Lead> leads = task.stretch().leads();
    List<CheckedMethod.Marks> found =
        Job.forEachIndex(
            task.executor(),
            leads.size(),
            lead ->
                CheckedMethod.find(
                    methodOf(lead, leads.size()), givesOnsets, leads.get(lead), task.rPeaks()));
    List<MarkedBeat> replaced = new ArrayList<>();
    List<MarkedBeat> beats = NeuralDelineation.DEFAULT.mark(task);
    for (int beat = 0; beat < beats.size(); beat++) {
      int index = task.from() + beat;
      double next =
          beat + 1 < beats.size() ? beats.get(beat + 1).marks().qrs().onset() : Double.NaN;
      replaced.add(
          replace(
              beats.get(beat),
              found.stream().mapToDouble(marks -> marks.onsets()[index]).toArray(),
              found.stream()
                  .mapToDouble(
                      marks -> marks.ends()[index] >= next ? Double.NaN : marks.ends()[index])
                  .toArray()));
    }
    return replaced;
  }

  private MarkedBeat replace(MarkedBeat beat, double[] onsets, double[] ends) {
    List<BeatMarks> marksByLead = new ArrayList<>();
    double[] weights = new double[ends.length];
    for (int lead = 0; lead < weights.length; lead++) {
      BeatMarks marks = beat.marksByLead().get(lead);
      // A lead in which the network sees no T wave counts only if there is no other.
      weights[lead] = marks.t().end() > 0 ? Math.pow(marks.tEndUncertaintyMs(), -2) : 1e-12;
      marksByLead.add(replace(marks, onsets[lead], ends[lead]));
    }
    return beat.with(
        replace(
            beat.marks(),
            Stats.weightedMedian(onsets, weights),
            Stats.weightedMedian(ends, weights)),
        marksByLead);
  }

  /** Where the network sees no complex there is none, whatever the method says. */
  private BeatMarks replace(BeatMarks marks, double onset, double end) {
    double networks = marks.qrs().onset();
    double own = onset < marks.rPeak() && !Double.isNaN(networks) ? onset : Double.NaN;
    return marks.withQt(givesOnsets ? own : networks, end, Double.NaN);
  }
}
