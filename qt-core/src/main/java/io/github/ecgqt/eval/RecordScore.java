package io.github.ecgqt.eval;

import io.github.ecgqt.common.internal.EcgChecks;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.wavelet.internal.Lists;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One record's automatic marks, matched to its manual ones by the nearest R peak within 150 ms.
 * Immutable.
 */
public final class RecordScore {
  private record Match(BeatMarks manual, BeatMarks automatic) {}

  private final double fs;
  private final List<List<Match>> byLead;
  private final List<Match> combined;
  private final boolean sharedMarks;

  private RecordScore(
      double fs, List<List<Match>> byLead, List<Match> combined, boolean sharedMarks) {
    this.fs = fs;
    this.byLead = byLead;
    this.combined = combined;
    this.sharedMarks = sharedMarks;
  }

  /**
   * Runs a method on each lead alone and, if they share their manual marks, on all together.
   *
   * @param marker the method
   * @param leads the raw leads
   * @param fs the sampling rate in Hz
   * @param manual one list of beats for all leads, as in the QT Database, or one per lead, as in
   *     LUDB
   * @return the score
   */
  public static RecordScore of(
      Marker marker, double[][] leads, double fs, List<List<BeatMarks>> manual) {
    Require.notNull("marker", marker);
    Require.notNull("leads", leads);
    Require.notNull("manual", manual);
    EcgChecks.leads(leads);
    List<List<BeatMarks>> automatic =
        Arrays.stream(leads)
            .map(lead -> marker.mark(new double[][] {lead}, fs))
            .collect(Lists.unmodifiable());
    return of(automatic, manual.size() == 1 ? marker.mark(leads, fs) : List.of(), fs, manual);
  }

  /**
   * {@return the score of marks that are made already, such as a second cardiologist's}
   *
   * @param byLead the beats of each lead, in order
   * @param combined the beats of all leads together, or none
   * @param fs the sampling rate in Hz
   * @param manual one list of beats for all leads, or one per lead
   */
  public static RecordScore of(
      List<List<BeatMarks>> byLead,
      List<BeatMarks> combined,
      double fs,
      List<List<BeatMarks>> manual) {
    Require.notNull("byLead", byLead);
    Require.notNull("combined", combined);
    Require.notNull("manual", manual);
    Require.positive("fs", fs);
    Require.that(!byLead.isEmpty(), "byLead.size()", 0, "at least 1");
    boolean shared = manual.size() == 1;
    Require.that(
        shared || manual.size() == byLead.size(),
        "manual.size()",
        manual.size(),
        "1 or the number of leads, " + byLead.size());
    return new RecordScore(
        fs,
        IntStream.range(0, byLead.size())
            .mapToObj(lead -> match(manual.get(shared ? 0 : lead), byLead.get(lead), fs))
            .collect(Lists.unmodifiable()),
        shared ? match(manual.get(0), combined, fs) : List.of(),
        shared);
  }

  private static List<Match> match(List<BeatMarks> manual, List<BeatMarks> automatic, double fs) {
    NavigableMap<Double, BeatMarks> byPeak = new TreeMap<>();
    automatic.forEach(beat -> byPeak.putIfAbsent(beat.rPeak(), beat));
    double reach = Agreement.TOLERANCE_MS * fs / 1000;
    List<Match> matches = new ArrayList<>();
    for (BeatMarks beat : manual) {
      double peak = beat.rPeak();
      Optional<BeatMarks> nearest =
          byPeak.subMap(peak - reach, true, peak + reach, true).values().stream()
              .min(Comparator.comparingDouble(found -> Math.abs(found.rPeak() - peak)));
      matches.add(new Match(beat, nearest.orElse(BeatMarks.at(peak))));
    }
    return matches;
  }

  /** {@return the number of leads} */
  public int leadCount() {
    return byLead.size();
  }

  /**
   * {@return one pair for each manual mark of a lead}
   *
   * @param measure what to compare
   * @param lead its index
   */
  public List<MarkPair> pairs(Measure measure, int lead) {
    Require.notNull("measure", measure);
    return pairs(measure, byLead.get(Require.within("lead", lead, 0, leadCount() - 1)));
  }

  /**
   * {@return the pairs by trace: one per lead for {@link Protocol#SINGLE}; else one, or none if
   * each lead has its own marks}
   *
   * @param measure what to compare
   * @param protocol how the leads count
   */
  public List<List<MarkPair>> traces(Measure measure, Protocol protocol) {
    Require.notNull("measure", measure);
    Require.notNull("protocol", protocol);
    List<List<MarkPair>> leads =
        byLead.stream().map(matches -> pairs(measure, matches)).collect(Lists.unmodifiable());
    if (protocol != Protocol.SINGLE && !sharedMarks) {
      return List.of();
    }
    return switch (protocol) {
      case SINGLE -> leads;
      case COMBINED -> List.of(pairs(measure, combined));
      case BEST_BEAT ->
          List.of(
              IntStream.range(0, leads.get(0).size())
                  .mapToObj(mark -> leads.get(nearestLead(leads, mark)).get(mark))
                  .collect(Lists.unmodifiable()));
      case BEST_LEAD -> {
        double[] wins = new double[leads.size()];
        for (int mark = 0; mark < leads.get(0).size(); mark++) {
          int lead = nearestLead(leads, mark);
          wins[lead] += Double.isNaN(leads.get(lead).get(mark).errorMs()) ? 0 : 1;
        }
        yield List.of(leads.get(Samples.extreme(wins, 0, wins.length, 1)));
      }
    };
  }

  private static int nearestLead(List<List<MarkPair>> leads, int mark) {
    return IntStream.range(0, leads.size())
        .boxed()
        .min(Comparator.comparingDouble(lead -> leads.get(lead).get(mark).size()))
        .get();
  }

  private List<MarkPair> pairs(Measure measure, List<Match> matches) {
    List<MarkPair> pairs = new ArrayList<>();
    for (Match match : matches) {
      double manual = measure.samples(match.manual(), match.manual().rPeak());
      if (!Double.isNaN(manual)) {
        pairs.add(
            new MarkPair(
                manual * 1000 / fs,
                (measure.samples(match.automatic(), match.manual().rPeak()) - manual) * 1000 / fs,
                match.automatic().tEndUncertaintyMs()));
      }
    }
    return pairs;
  }
}
