package io.github.ecgqt.bench.data;

import java.util.Locale;

/** The databases with marks. */
public enum Database {
  QTDB,
  LUDB,
  RDB,
  /** ECGs of PTB-XL that nobody has marked. Their labels are computed. */
  UNMARKED;

  /** Those with manual marks. */
  public static Database[] marked() {
    return new Database[] {QTDB, LUDB, RDB};
  }

  public String folder() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether one set of marks stands for all leads. */
  public boolean marksLeadsTogether() {
    return this != LUDB;
  }
}
