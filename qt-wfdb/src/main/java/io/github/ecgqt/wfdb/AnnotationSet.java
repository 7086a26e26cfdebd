package io.github.ecgqt.wfdb;

import io.github.ecgqt.wfdb.internal.Arguments;
import java.util.List;
import java.util.OptionalInt;

/**
 * One author's marks and measurements, as an HL7 aECG file holds them. A set of the file that marks
 * several leads is read as one set for each. Immutable.
 *
 * @since 0.2.0
 */
public final class AnnotationSet {
  /** Who made a set. A person's name is neither read nor written. */
  public enum Author {
    /** A cart or a program. */
    DEVICE,
    /** A reader. */
    PERSON,
    /** The file does not say. */
    UNKNOWN
  }

  private final Author author;
  private final OptionalInt channel;
  private final List<AnnotatedBeat> beats;
  private final Measurements measurements;

  private AnnotationSet(
      Author author, OptionalInt channel, List<AnnotatedBeat> beats, Measurements measurements) {
    this.author = author;
    this.channel = channel;
    this.beats = List.copyOf(beats);
    this.measurements = measurements;
  }

  /**
   * {@return a set for all leads together}
   *
   * @param author who made it
   * @param beats in order of time, in samples of the recording
   * @param measurements of the recording as a whole
   */
  public static AnnotationSet of(
      Author author, List<AnnotatedBeat> beats, Measurements measurements) {
    Arguments.notNull("author", author);
    Arguments.notNull("beats", beats);
    Arguments.notNull("measurements", measurements);
    return new AnnotationSet(author, OptionalInt.empty(), beats, measurements);
  }

  /**
   * {@return a copy that holds for one lead}
   *
   * @param index its channel, from 0
   * @throws IllegalArgumentException if that is negative
   */
  public AnnotationSet inChannel(int index) {
    if (index < 0) {
      throw new IllegalArgumentException("index is " + index + ", but must be at least 0");
    }
    return new AnnotationSet(author, OptionalInt.of(index), beats, measurements);
  }

  /** {@return who made it} */
  public Author author() {
    return author;
  }

  /** {@return the channel that is marked; empty for all leads together} */
  public OptionalInt channel() {
    return channel;
  }

  /** {@return the marked beats in order of time; any point of one may be absent} */
  public List<AnnotatedBeat> beats() {
    return beats;
  }

  /** {@return what the set states for the whole recording, or else the medians over its beats} */
  public Measurements measurements() {
    return measurements;
  }

  @Override
  public String toString() {
    return author
        + ": "
        + beats.size()
        + " beats"
        + (channel.isPresent() ? " in channel " + channel.getAsInt() : "");
  }
}
