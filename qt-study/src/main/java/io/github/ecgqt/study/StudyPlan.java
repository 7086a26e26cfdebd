package io.github.ecgqt.study;

import io.github.ecgqt.interval.QtCorrection;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a drug study is analysed. It holds the rules of {@code ecgqt study}, so both give the same
 * verdict.
 *
 * <pre>{@code
 * StudyFindings findings = StudyPlan.withDefaults().withPositiveControl("moxifloxacin").analyze(rows);
 * findings.warnings().forEach(System.out::println);
 * findings.e14("drug").ifPresent(e14 -> System.out.println(e14.verdict() + ": " + e14.reason()));
 * }</pre>
 *
 * <p>By default the placebo is the treatment of that name, the baseline is the mean of the times up
 * to 0 h, and QT is corrected by Fridericia. Names match in any letter case. It is immutable and
 * thread-safe. A null argument throws {@link IllegalArgumentException}.
 */
public final class StudyPlan {
  private static final StudyPlan DEFAULTS =
      new StudyPlan(null, null, Baseline.beforeDose(0), false, QtCorrection.FRIDERICIA, List.of());
  final @Nullable String placebo;
  final @Nullable String control;
  final Baseline baseline;
  final boolean parallel;

  /** Null for each subject's own. */
  final @Nullable QtCorrection correction;

  final List<String> reservations;

  private StudyPlan(
      @Nullable String placebo,
      @Nullable String control,
      Baseline baseline,
      boolean parallel,
      @Nullable QtCorrection correction,
      List<String> reservations) {
    this.placebo = placebo;
    this.control = control;
    this.baseline = baseline;
    this.parallel = parallel;
    this.correction = correction;
    this.reservations = reservations;
  }

  /** {@return the defaults} */
  public static StudyPlan withDefaults() {
    return DEFAULTS;
  }

  /**
   * {@return a copy that compares with another treatment}
   *
   * @param treatment its name
   */
  public StudyPlan withPlacebo(String treatment) {
    return new StudyPlan(
        Require.notNull("treatment", treatment),
        control,
        baseline,
        parallel,
        correction,
        reservations);
  }

  /**
   * {@return a copy in which no drug's effect is excluded unless a treatment shows assay
   * sensitivity}
   *
   * @param treatment its name
   */
  public StudyPlan withPositiveControl(String treatment) {
    return new StudyPlan(
        placebo,
        Require.notNull("treatment", treatment),
        baseline,
        parallel,
        correction,
        reservations);
  }

  /**
   * {@return a copy with another baseline}
   *
   * @param baseline what changes are counted from
   */
  public StudyPlan withBaseline(Baseline baseline) {
    return new StudyPlan(
        placebo,
        control,
        Require.notNull("baseline", baseline),
        parallel,
        correction,
        reservations);
  }

  /**
   * {@return a copy in which no two treatments share a subject, as when each arm numbers its own
   * from 1}
   */
  public StudyPlan asParallelGroups() {
    return new StudyPlan(placebo, control, baseline, true, correction, reservations);
  }

  /**
   * {@return a copy that corrects the rows' {@link StudyRow#withIntervals intervals} by another
   * formula}
   *
   * @param correction the formula
   */
  public StudyPlan withCorrection(QtCorrection correction) {
    return new StudyPlan(
        placebo,
        control,
        baseline,
        parallel,
        Require.notNull("correction", correction),
        reservations);
  }

  /**
   * {@return a copy that fits each subject's exponent to their ECGs without the drug; where that
   * fails, Fridericia's stands in}
   */
  public StudyPlan withIndividualCorrection() {
    return new StudyPlan(placebo, control, baseline, parallel, null, reservations);
  }

  /**
   * {@return a copy that gives no conclusion where it would exclude an effect}
   *
   * @param why a fault of the data that the rows do not show, as English words
   */
  public StudyPlan withReservation(String why) {
    List<String> more = new ArrayList<>(reservations);
    more.add(Require.notNull("why", why));
    return new StudyPlan(placebo, control, baseline, parallel, correction, List.copyOf(more));
  }

  /**
   * {@return the study's effect on QTc, without the rows whose value is impossible}
   *
   * @param rows all its ECGs, in any order, each with a QTc or with its intervals
   * @throws IllegalArgumentException if no row has both a value and a baseline, a treatment that
   *     was named has none, or the positive control has no placebo to differ from
   */
  public StudyFindings analyze(List<StudyRow> rows) {
    return new StudyFindings(this, List.copyOf(Require.notNull("rows", rows)), true);
  }

  /**
   * {@return the study's effect on another value, such as J-Tpeakc or the heart rate; it has no E14
   * reading}
   *
   * @param rows all its ECGs, each with that value in place of its QTc
   * @throws IllegalArgumentException as {@link #analyze} does
   */
  public StudyFindings describe(List<StudyRow> rows) {
    return new StudyFindings(this, List.copyOf(Require.notNull("rows", rows)), false);
  }
}
