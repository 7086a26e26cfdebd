package io.github.ecgqt.wfdb;

import io.github.ecgqt.wfdb.internal.Arguments;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;

/**
 * One author's marks and measurements, as an HL7 aECG file holds them. A set of the file that marks
 * several leads is read as one set for each. Immutable.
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
  private final List<String> beatTypes;
  private final Measurements measurements;

  private AnnotationSet(
      Author author,
      OptionalInt channel,
      List<AnnotatedBeat> beats,
      List<String> beatTypes,
      Measurements measurements) {
    this.beatTypes = List.copyOf(beatTypes);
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
    return new AnnotationSet(
        author, OptionalInt.empty(), beats, Collections.nCopies(beats.size(), ""), measurements);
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
    return new AnnotationSet(author, OptionalInt.of(index), beats, beatTypes, measurements);
  }

  /**
   * {@return a copy with other {@link #beatTypes}}
   *
   * @param types one for each beat
   * @throws IllegalArgumentException if their number differs, or one is no such code
   */
  public AnnotationSet withBeatTypes(List<String> types) {
    Arguments.notNull("types", types);
    if (types.size() != beats.size()
        || !types.stream().distinct().allMatch(type -> type.matches("[A-Z0-9_]{0,40}"))) {
      throw new IllegalArgumentException(
          "types has "
              + types.size()
              + " entries, but must have a code such as NORMAL, or nothing, for each of "
              + beats.size()
              + " beats");
    }
    return new AnnotationSet(author, channel, beats, types, measurements);
  }

  /**
   * {@return by beat, what follows {@code MDC_ECG_BEAT_} in its code, such as {@code NORMAL} or
   * {@code ABNORMAL}; empty for a beat of no stated type}
   */
  public List<String> beatTypes() {
    return beatTypes;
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
