package io.github.ecgqt.cli.internal.table;

import io.github.ecgqt.wfdb.Annotation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/**
 * The annotations of several leads in order of time. A day of twelve has ten million, so each is
 * one long.
 */
final class PackedMarks implements Iterator<Annotation> {
  private static final int FIELD_BITS = 8;

  /** One lead's marks, and how many have been given out. */
  private static final class Lead {
    final int channel;
    final long[] marks;
    int next;

    Lead(int channel, long[] marks) {
      this.channel = channel;
      this.marks = marks;
    }

    long sample() {
      return marks[next] >> (3 * FIELD_BITS);
    }
  }

  /** The few texts that marks carry. */
  private final List<String> texts = new ArrayList<>();

  private final PriorityQueue<Lead> leads =
      new PriorityQueue<>(
          Comparator.comparingLong(Lead::sample).thenComparingInt(lead -> lead.channel));

  /** Of a mark, its sample, code, number and text are kept. */
  void add(int channel, Stream<Annotation> marks) {
    long[] packed =
        marks
            .sorted(Comparator.comparingLong(Annotation::sample))
            .mapToLong(
                mark ->
                    (mark.sample() << (3 * FIELD_BITS))
                        | (indexOf(mark.aux()) << (2 * FIELD_BITS))
                        | ((long) mark.code() << FIELD_BITS)
                        | mark.number())
            .toArray();
    if (packed.length > 0) {
      leads.add(new Lead(channel, packed));
    }
  }

  private long indexOf(String text) {
    if (!texts.contains(text)) {
      texts.add(text);
    }
    return texts.indexOf(text);
  }

  @Override
  public boolean hasNext() {
    return !leads.isEmpty();
  }

  @Override
  public Annotation next() {
    Lead lead = leads.remove();
    long packed = lead.marks[lead.next];
    Annotation mark =
        new Annotation(
            lead.sample(),
            (int) (packed >> FIELD_BITS) & 0xff,
            0,
            lead.channel,
            (int) packed & 0xff,
            texts.get((int) (packed >> (2 * FIELD_BITS)) & 0xff));
    if (++lead.next < lead.marks.length) {
      leads.add(lead);
    }
    return mark;
  }
}
