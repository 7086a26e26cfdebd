package io.github.ecgqt.bench.training;

import io.github.ecgqt.RPeaks;
import io.github.ecgqt.bench.data.Database;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.bench.data.TWaveShift;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stats;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.Wave;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** Cuts strips from the marked records, and varies their leads, pace and P and T waves. */
final class RealStrips {
  private static final double GRAFT_CHANCE = 0.12;
  private static final double BEND_CHANCE = 0.3;

  @SuppressWarnings("ArrayRecordComponent")
  private record Source(MarkedRecord record, int[] rPeaks) {}

  private final Map<Database, List<Source>> sources = new EnumMap<>(Database.class);
  private final Dice dice;

  RealStrips(List<MarkedRecord> records, Dice dice) {
    this.dice = dice;
    for (MarkedRecord record : records) {
      sources
          .computeIfAbsent(record.database, database -> new ArrayList<>())
          .add(new Source(record, RPeaks.detect(record.leads, record.fs)));
    }
  }

  Strip next(Database database) {
    Strip strip = cut(database);
    Reshaper reshaper = new Reshaper(dice);
    // These have too many subjects to recall, and need less disguise.
    double disguise = database == Database.RDB || database == Database.UNMARKED ? 0.1 : 1;
    if (dice.chance(disguise * GRAFT_CHANCE)) {
      reshaper.graftQrs(strip, cut(dice.oneOf(List.of(Database.marked()))));
    }
    reshaper.bendRepolarization(strip, disguise * BEND_CHANCE);
    varyT(strip);
    return strip;
  }

  private Strip cut(Database database) {
    boolean fromQtdb = database == Database.QTDB;
    Source source = dice.oneOf(Objects.requireNonNull(sources.get(database)));
    MarkedRecord record = source.record();
    int lead = dice.below(record.leads.length);
    List<BeatMarks> marks = record.marks.get(lead);
    // A few of RDB's leads are flat, and its marks are of the others.
    if (marks.isEmpty() || Samples.range(record.leads[lead], 0, Integer.MAX_VALUE) == 0) {
      return cut(database);
    }
    double middle = dice.oneOf(marks).rPeak();
    boolean brief = dice.chance(0.1);
    int from =
        (int) Math.max(0, middle - record.fs * (brief ? dice.between(0.1, 2) : fromQtdb ? 8 : 10));
    int to =
        (int)
            Math.min(
                record.leads[0].length,
                middle + record.fs * (brief ? dice.between(0.15, 2) : fromQtdb ? 8 : 10));
    double[] x = Arrays.copyOfRange(record.leads[lead], from, to);
    // One set of marks for all leads holds for any mix of them.
    if (dice.chance(fromQtdb ? 0.4 : 0.25)) {
      mixIn(
          x,
          record.leads[(lead + 1 + dice.below(record.leads.length - 1)) % record.leads.length],
          from,
          database.marksLeadsTogether() ? 1 : 0.35);
    }
    // Calling the samples by another rate changes the pace of every wave.
    double fs =
        dice.chance(0.47) ? 10 * Math.rint(record.fs * dice.logBetween(0.8, 1.25) / 10) : record.fs;
    Strip strip =
        new Strip(
            x,
            fs,
            Arrays.stream(source.rPeaks())
                .filter(r -> r >= from && r < to)
                .map(r -> r - from)
                .toArray(),
            marks.stream()
                .filter(beat -> beat.rPeak() >= from && beat.rPeak() < to)
                .map(beat -> beat.shifted(-from))
                .map(
                    beat ->
                        Strip.beat(
                            Strip.withSomePeak(beat.p()), beat.qrs(), Strip.withSomePeak(beat.t())))
                .toList());
    strip.isReal = true;
    describe(strip, record, lead, from);
    return strip;
  }

  private void describe(Strip strip, MarkedRecord record, int lead, int from) {
    ToDoubleFunction<ToDoubleFunction<BeatMarks>> typical =
        point -> record.fs / strip.fs * record.typicalSeconds(lead, point);
    strip.qrsOnset = typical.applyAsDouble(beat -> beat.qrs().onset());
    strip.qrsEnd = typical.applyAsDouble(beat -> beat.qrs().end());
    strip.tEnd = typical.applyAsDouble(beat -> beat.t().end());
    strip.tPeak =
        typical.applyAsDouble(
            beat ->
                beat.t().isPresent()
                    ? beat.t().peak()
                    : 0.45 * beat.t().onset() + 0.55 * beat.t().end());
    List<BeatMarks> marks = record.marks.get(lead);
    boolean hasP = marks.stream().anyMatch(beat -> Strip.withSomePeak(beat.p()).isPresent());
    if (record.rhythm.equals("fibrillation") || record.rhythm.equals("flutter")) {
      strip.atrialArrhythmia = Strip.PRESENT;
    } else if ((hasP && record.database != Database.UNMARKED) || !record.rhythm.isEmpty()) {
      strip.atrialArrhythmia = Strip.ABSENT;
    }

    if (!hasP && record.database != Database.UNMARKED) {
      strip.unmarkedP = Strip.ABSENT;
    } else if (record.database == Database.LUDB) {
      // LUDB marks every P wave from its first marked QRS complex on.
      strip.unmarkedP = Strip.ABSENT;
      strip.replace(
          beat ->
              beat.rPeak() + from == marks.get(0).rPeak() && !beat.p().isPresent()
                  ? Strip.beat(Strip.SOMEWHERE, beat.qrs(), beat.t())
                  : beat);
    }
    varyP(
        strip,
        typical.applyAsDouble(beat -> beat.p().onset()),
        typical.applyAsDouble(beat -> beat.p().end()));
  }

  private void mixIn(double[] x, double[] otherLead, int from, double mostWeight) {
    double[] other = Arrays.copyOfRange(otherLead, from, from + x.length);
    double weight = dice.between(-mostWeight, mostWeight) * Stats.sd(x) / (Stats.sd(other) + 1e-9);
    Arrays.setAll(x, i -> x[i] + weight * other[i]);
  }

  private void varyP(Strip strip, double onset, double end) {
    boolean hasPWave = onset < end && strip.qrsOnset < 0;
    if (!hasPWave || !dice.chance(0.35)) {
      return;
    }
    if (dice.chance(0.2)) {
      scale(strip, onset - dice.between(0.04, 0.06), Math.min(strip.qrsOnset, end + 0.05), 0);
      strip.replace(beat -> Strip.beat(Wave.ABSENT, beat.qrs(), beat.t()));
      strip.unmarkedP = Strip.ABSENT;
      return;
    }
    scale(
        strip,
        onset - dice.between(0.01, 0.03),
        end + dice.between(0, 0.02),
        dice.logBetween(0.6, 2.2) * (dice.chance(0.15) ? -1 : 1));
  }

  private void varyT(Strip strip) {
    if (!strip.hasTWave()) {
      return;
    }
    // The margins are random, so that no seam tells the network where the T end is.
    if (dice.chance(0.32)) {
      scale(
          strip,
          strip.qrsEnd + dice.between(0, 0.02),
          strip.tEnd + dice.between(0.02, 0.14),
          dice.logBetween(0.45, 2.5) * (dice.chance(0.2) ? -1 : 1));
    } else if (dice.chance(0.03)) {
      scale(strip, strip.qrsEnd - 0.01, strip.tEnd + dice.between(0.08, 0.16), 0);
      strip.replace(beat -> Strip.beat(beat.p(), beat.qrs(), Wave.ABSENT));
      strip.unmarkedT = Strip.ABSENT;
      strip.tEnd = Double.NaN;
    }
  }

  private static void scale(Strip strip, double start, double end, double gain) {
    TWaveShift span = new TWaveShift(start, start, end, 0);
    double[] original = strip.x.clone();
    for (int beat = 0; beat < strip.rPeaks.length; beat++) {
      int r = strip.rPeaks[beat];
      double stop = Math.min(end, TWaveShift.rrAfter(strip.rPeaks, beat, strip.fs) - 0.08);
      for (int i = Math.max(0, r + (int) (start * strip.fs));
          i < Math.min(original.length, r + stop * strip.fs);
          i++) {
        strip.x[i] += (gain - 1) * span.lifted(original, strip.fs, r, (i - r) / strip.fs, stop);
      }
    }
  }
}
