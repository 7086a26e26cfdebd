package io.github.ecgqt.interval;

import io.github.ecgqt.wavelet.internal.Require;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a reader says of one beat. It holds samples from the start of the recording, so it keeps its
 * meaning under a later model. Immutable.
 */
public final class Correction {
  /** How far a correction reaches. */
  public enum Scope {
    /** These marks, for this beat. It then counts, unless the rhythm speaks against it. */
    BEAT,
    /** As for a beat, and every beat of its {@link Beat#family} moves by as much. */
    TEMPLATE,
    /** The beat is not counted. */
    REJECT,
    /** As a template, but only the beats within a window move. They then follow no template. */
    WINDOW
  }

  private final Scope scope;
  private final double rPeak;
  private final double qrsOnset;
  private final double tEnd;
  private final String reader;
  private final double from;
  private final double to;

  private Correction(
      Scope scope,
      double rPeak,
      double qrsOnset,
      double tEnd,
      String reader,
      double from,
      double to) {
    this.scope = scope;
    this.rPeak = rPeak;
    this.qrsOnset = qrsOnset;
    this.tEnd = tEnd;
    this.reader = reader;
    this.from = from;
    this.to = to;
  }

  /**
   * {@return a correction by an unnamed reader} A window is the whole recording, until {@link
   * #withWindow} bounds it.
   *
   * @param scope how far it reaches
   * @param rPeak a sample within 150 ms of the beat's R peak
   * @param qrsOnset the reader's QRS onset, or NaN to keep ours
   * @param tEnd the reader's T end, or NaN to keep ours
   * @throws IllegalArgumentException if the marks are out of order, or it neither marks nor rejects
   */
  public static Correction of(Scope scope, double rPeak, double qrsOnset, double tEnd) {
    Require.notNull("scope", scope);
    Require.that(rPeak >= 0 && Double.isFinite(rPeak), "rPeak", rPeak, "a sample of the recording");
    Require.that(
        Double.isNaN(qrsOnset) || (qrsOnset >= 0 && qrsOnset < rPeak),
        "qrsOnset",
        qrsOnset,
        "from 0 to before the R peak, " + rPeak);
    Require.that(Double.isNaN(tEnd) || tEnd > rPeak, "tEnd", tEnd, "after the R peak, " + rPeak);
    Require.that(
        scope == Scope.REJECT || !Double.isNaN(qrsOnset) || !Double.isNaN(tEnd),
        "tEnd",
        tEnd,
        "given if the QRS onset is not");
    return new Correction(scope, rPeak, qrsOnset, tEnd, "", 0, Double.POSITIVE_INFINITY);
  }

  /**
   * {@return a copy that names its reader}
   *
   * @param name any
   * @throws IllegalArgumentException if it is null
   */
  public Correction withReader(String name) {
    return new Correction(scope, rPeak, qrsOnset, tEnd, Require.notNull("name", name), from, to);
  }

  /**
   * {@return a copy with the bounds of its window}
   *
   * @param from the window's first sample
   * @param to the sample after its last, which may be infinite
   * @throws IllegalArgumentException if the scope is another, or the R peak lies outside
   */
  public Correction withWindow(double from, double to) {
    Require.that(scope == Scope.WINDOW, "scope", scope, "WINDOW, where from or to is given");
    Require.that(
        0 <= from && from <= rPeak && rPeak < to,
        "from and to",
        from + " and " + to,
        "samples on either side of the R peak, " + rPeak);
    return new Correction(scope, rPeak, qrsOnset, tEnd, reader, from, to);
  }

  /** {@return the first sample of its window; 0 for other scopes} */
  public double from() {
    return from;
  }

  /** {@return the sample after its window; infinite for other scopes} */
  public double to() {
    return to;
  }

  /** {@return how far it reaches} */
  public Scope scope() {
    return scope;
  }

  /** {@return the sample that picks the beat} */
  public double rPeak() {
    return rPeak;
  }

  /** {@return the reader's QRS onset, or NaN} */
  public double qrsOnset() {
    return qrsOnset;
  }

  /** {@return the reader's T end, or NaN} */
  public double tEnd() {
    return tEnd;
  }

  /** {@return the reader's name, which may be empty} */
  public String reader() {
    return reader;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Correction correction && fields().equals(correction.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  private List<Object> fields() {
    return List.of(scope, rPeak, qrsOnset, tEnd, reader, from, to);
  }

  @Override
  public String toString() {
    return "Correction" + fields();
  }
}
