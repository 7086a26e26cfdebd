package io.github.ecgqt.bench.training;

import io.github.ecgqt.bench.data.Database;
import io.github.ecgqt.bench.data.MarkedRecord;
import io.github.ecgqt.bench.data.TWaveShift;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** An endless, seeded supply of examples, in pairs that are two {@link Views} of one beat. */
final class Examples {
  private static final double NO_ECG_SHARE = 0.05;
  private static final double SYNTHETIC_SHARE = 0.11;
  private static final double ATRIAL_SHARE = 0.15;
  private static final double DRUG_SHARE = 0.22;
  private static final double BROAD_SHARE_OF_DRUGS = 0.2;

  /** Of the real strips. The rest are unmarked ECGs. */
  private static final double QTDB_SHARE = 0.14;

  private static final double LUDB_SHARE = 0.28;
  private static final double RDB_SHARE = 0.3;

  // Of the rare cases.
  private static final double LOST_PACKETS_SHARE = 0.25;
  private static final double MODEL_SHARE = 0.4;

  /** 315 bpm. */
  private static final double SHORTEST_RR_SECONDS = 0.19;

  private final Dice dice;
  private final RealStrips real;
  private final ModelStrips model;
  private final DrugEffects drugs;
  private final AtrialChanges atria;
  private final RareCases rare;
  private final Views views;
  private final Deque<List<Example>> waiting = new ArrayDeque<>();

  Examples(Path data, List<MarkedRecord> records, long seed) throws IOException {
    dice = new Dice(seed);
    views = new Views(data, dice);
    real = new RealStrips(records, dice);
    model = new ModelStrips(dice);
    drugs = new DrugEffects(dice);
    atria = new AtrialChanges(dice);
    rare = new RareCases(dice);
  }

  List<Example> nextPair() {
    while (waiting.isEmpty()) {
      waiting.addAll(views.pairs(nextStrip()));
    }
    return waiting.remove();
  }

  /** One of the {@link RareCases}. */
  List<Example> nextRarePair() {
    List<List<Example>> pairs = List.of();
    while (pairs.isEmpty()) {
      if (dice.chance(LOST_PACKETS_SHARE)) {
        Strip strip = real.next(dice.oneOf(List.of(Database.marked()))).atNetworkRate(1);
        pairs = views.pairs(strip, rare.withLostPackets(strip));
      } else {
        pairs = views.pairs(dice.chance(MODEL_SHARE) ? model.next() : rare.next());
      }
    }
    return dice.oneOf(pairs);
  }

  private Strip nextStrip() {
    if (dice.chance(NO_ECG_SHARE)) {
      return OtherSignals.next(dice);
    }
    if (dice.chance(SYNTHETIC_SHARE)) {
      return sometimesHurried(model.next(), 0.2);
    }
    if (dice.chance(ATRIAL_SHARE)) {
      return withOtherAtria();
    }
    if (dice.chance(DRUG_SHARE)) {
      return first(
          this::resting, dice.chance(BROAD_SHARE_OF_DRUGS) ? drugs::broadened : drugs::applyTo);
    }
    double pick = dice.between(0, 1);
    Database database =
        pick < QTDB_SHARE
            ? Database.QTDB
            : pick < QTDB_SHARE + LUDB_SHARE
                ? Database.LUDB
                : pick < QTDB_SHARE + LUDB_SHARE + RDB_SHARE ? Database.RDB : Database.UNMARKED;
    Strip strip = real.next(database);
    return sometimesHurried(strip, strip.atrialArrhythmia == Strip.ABSENT ? 0.04 : 0);
  }

  private Strip resting() {
    return real.next(dice.oneOf(List.of(Database.RDB, Database.LUDB, Database.UNMARKED)))
        .atNetworkRate(1);
  }

  private Strip withOtherAtria() {
    double pick = dice.between(0, 1);
    if (pick < 0.55) {
      Supplier<Strip> built =
          dice.chance(0.5) ? model::slow : () -> rare.smoothTWave(dice.between(30, 60));
      return first(dice.chance(0.55) ? built : this::resting, atria::blocked);
    }
    return first(
        dice.chance(0.25) ? model::next : this::resting,
        pick < 0.75 ? atria::runningIntoP : pick < 0.87 ? atria::inFlutter : atria::standstill);
  }

  /** Changes the first strip that suits the change. */
  private static Strip first(Supplier<Strip> strips, Function<Strip, Optional<Strip>> change) {
    Optional<Strip> strip = Optional.empty();
    while (strip.isEmpty()) {
      strip = change.apply(strips.get());
    }
    return strip.get();
  }

  /** Infants and small animals are fast in every wave, and the databases have none. */
  private Strip sometimesHurried(Strip strip, double chance) {
    double most =
        Math.min(2.8, TWaveShift.rrAfter(strip.rPeaks, 0, strip.fs) / SHORTEST_RR_SECONDS);
    most = Math.min(most, strip.tEnd / 0.105);
    return strip.atNetworkRate(
        most > 1.2 && dice.chance(chance) ? dice.between(Math.max(1.2, 0.6 * most), most) : 1);
  }
}
