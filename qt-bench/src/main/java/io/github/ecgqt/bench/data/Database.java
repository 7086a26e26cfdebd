package io.github.ecgqt.bench.data;

import java.util.Locale;

/** The databases with manual marks. */
public enum Database {
  QTDB,
  LUDB,
  RDB;

  public String folder() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether one set of marks stands for all leads. */
  public boolean marksLeadsTogether() {
    return this != LUDB;
  }
}
