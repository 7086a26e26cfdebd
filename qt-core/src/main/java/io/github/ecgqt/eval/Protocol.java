package io.github.ecgqt.eval;

/** How a record's leads count. */
public enum Protocol {
  /** Each lead alone, against its own manual marks. */
  SINGLE,
  /**
   * Beat by beat, the lead nearest to the manual mark. No user can have this; it is for comparing
   * with papers.
   */
  BEST_BEAT,
  /** Record by record, the lead that is nearest most often. This too looks at the manual marks. */
  BEST_LEAD,
  /** One mark from all leads, with no look at the manual ones. */
  COMBINED
}
