package io.github.ecgqt.wfdb.internal;

import io.github.ecgqt.wfdb.RecordingException;

/**
 * Counts the rows or samples of a file that are no numbers. A few are gaps; more show that the file
 * is misread. Nothing of them is quoted, as they may name a patient.
 */
public final class OddValues {
  private static final double MOST_SHARE = 0.01;

  private long count;
  private String first = "";

  /** Takes the place and the fault of one. */
  public void add(String problem) {
    first = count++ == 0 ? problem : first;
  }

  public boolean areManyAmong(long all) {
    return count > MOST_SHARE * all;
  }

  /** Warns of them, or refuses the file if they are many among all. */
  public void report(Input input, long all) throws RecordingException {
    if (areManyAmong(all)) {
      throw new RecordingException(input.file(), first + "; correct or remove it");
    }
    if (count > 0) {
      input.warn(
          first
              + ", so it is read as missing"
              + (count > 1 ? ", as are " + (count - 1) + " more" : ""));
    }
  }
}
