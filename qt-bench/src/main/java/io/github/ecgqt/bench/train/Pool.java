package io.github.ecgqt.bench.train;

import io.github.ecgqt.delineate.internal.network.BeatWindows;
import io.github.ecgqt.delineate.internal.network.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * The latest pairs of views, from which batches are drawn, as making an example costs more than
 * learning from it. Threads may draw at once, but not while pairs are added.
 */
public final class Pool {
  private static final int MOST_PAIRS = 30_000;
  private static final int MOST_GUESTS_PER_T_END = 300;
  private static final int MOST_SHIFT = 5;
  private static final int GUESTS_TRIED = 10;
  private static final double MOST_GUEST_SHARE = 0.5;

  /** The second view is the more altered one. */
  private static final double SECOND_VIEW_CHANCE = 0.2;

  /** In the network's steps, between the host's next complex and the guest's. */
  private static final double MOST_MISMATCH = 10;

  private record Guest(Example example, double room) {}

  private final List<List<Example>> pairs = new ArrayList<>();
  private final List<List<Guest>> guestsByTEnd =
      Stream.<List<Guest>>generate(ArrayList::new).limit(BeatWindows.LENGTH).toList();
  private int added;

  public void add(List<Example> pair) {
    put(pairs, MOST_PAIRS, pair);
    Example first = pair.get(0);
    if (Blend.suits(first) && first.input().beats() > 2) {
      put(
          guestsByTEnd.get(Blend.tEnd(first)),
          MOST_GUESTS_PER_T_END,
          new Guest(first, room(first)));
    }
    added++;
  }

  private <T> void put(List<T> list, int most, T item) {
    if (list.size() < most) {
      list.add(item);
    } else {
      list.set(added % most, item);
    }
  }

  /** Two views of one beat. */
  public List<Example> pair(SplittableRandom random) {
    return pairs.get(random.nextInt(pairs.size()));
  }

  /** One view, as a {@link Blend} if it has a match. */
  public Example blend(SplittableRandom random) {
    Example host = pair(random).get(random.nextDouble() < SECOND_VIEW_CHANCE ? 1 : 0);
    if (!Blend.suits(host)) {
      return host;
    }
    double room = room(host);
    Guest best = new Guest(host, room + MOST_MISMATCH);
    double share = 0;
    for (int i = 0; i < GUESTS_TRIED; i++) {
      List<Guest> guests =
          guestsByTEnd.get(Blend.tEnd(host) + random.nextInt(-MOST_SHIFT, MOST_SHIFT + 1));
      Guest guest = guests.isEmpty() ? best : guests.get(random.nextInt(guests.size()));
      if (Math.abs(guest.room() - room) < Math.abs(best.room() - room)
          && !differInRhythm(host, guest.example())) {
        best = guest;
        share = random.nextDouble(MOST_GUEST_SHARE);
      }
    }
    return share > 0 ? Blend.of(host, best.example(), share) : host;
  }

  /** An unknown rhythm goes with any. */
  private static boolean differInRhythm(Example one, Example other) {
    return Math.abs(one.trait(Trait.ATRIAL_ARRHYTHMIA) - other.trait(Trait.ATRIAL_ARRHYTHMIA)) > 0;
  }

  /** The steps from the T end to the next complex, or to the window's end. */
  private static double room(Example example) {
    float[] marker = example.input().marker();
    double room = 0;
    for (int step = Blend.tEnd(example) / BeatWindows.FOLD; step < marker.length; step++) {
      room += 1 - Math.max(0, marker[step] / example.input().beats());
    }
    return room;
  }
}
