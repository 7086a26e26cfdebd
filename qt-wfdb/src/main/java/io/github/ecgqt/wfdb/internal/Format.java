package io.github.ecgqt.wfdb.internal;

import io.github.ecgqt.wfdb.RecordingException;

/**
 * The seam behind which each format lies.
 *
 * @param name as {@code Recording.format()} gives it
 * @param test whether a file is of this format, by its first bytes
 * @param reader opens such a file
 */
public record Format(String name, Step<Boolean> test, Step<SampleSource> reader) {
  /** Something that is done with a file. */
  public interface Step<T> {
    T apply(Input input) throws RecordingException;
  }
}
