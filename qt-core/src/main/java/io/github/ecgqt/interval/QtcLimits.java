package io.github.ecgqt.interval;

import io.github.ecgqt.interval.internal.SummaryLimit;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The limits that give a QTc its category. It is immutable and thread-safe.
 *
 * <p>Fridericia's QTc is prolonged from 450 ms, and in women from 460 (Rautaharju et al. 2009,
 * doi:10.1016/j.jacc.2008.12.014). Under two years, Bazett's is from 460 ms (Phan et al. 2015,
 * doi:10.1016/j.jpeds.2014.12.037). What a QRS complex lasts beyond 120 ms is taken off first.
 */
public final class QtcLimits {
  private static final QtcLimits DEFAULTS = new QtcLimits(null, Double.NaN);
  private static final double INFANT_YEARS = 2;

  /** The sex whose limit holds. */
  public enum Sex {
    /** From 460 ms. */
    FEMALE,
    /** From 450 ms. */
    MALE
  }

  private final @Nullable Sex sex;
  private final double ageYears;

  private QtcLimits(@Nullable Sex sex, double ageYears) {
    this.sex = sex;
    this.ageYears = ageYears;
  }

  /** {@return the lower adult limit, for when sex and age are not known} */
  public static QtcLimits withDefaults() {
    return DEFAULTS;
  }

  /**
   * {@return a copy for one sex}
   *
   * @param sex the patient's
   * @throws IllegalArgumentException if it is null
   */
  public QtcLimits withSex(Sex sex) {
    return new QtcLimits(Require.notNull("sex", sex), ageYears);
  }

  /**
   * {@return a copy for one age}
   *
   * @param years from 0 to 130
   * @throws IllegalArgumentException if it is out of range
   */
  public QtcLimits withAgeYears(double years) {
    return new QtcLimits(sex, Require.within("years", years, 0, 130));
  }

  /** {@return the formula that the limit is for} */
  public QtCorrection correction() {
    return ageYears < INFANT_YEARS ? QtCorrection.BAZETT : QtCorrection.FRIDERICIA;
  }

  /** {@return the QTc from which it is prolonged} */
  public double limitMs() {
    return ageYears < INFANT_YEARS || sex == Sex.FEMALE ? 460 : 450;
  }

  private double qtcMs(QtSummary summary) {
    return Require.notNull("summary", summary).qtcMs(correction()) - summary.qrsExcessMs();
  }

  /** By the whole ms, so that the word fits the number that is shown. */
  private QtcCategory byValue(double qtcMs) {
    double ms = Math.rint(qtcMs);
    if (ms >= limitMs()) {
      return ms >= SummaryLimit.VERY_LONG_QTC_MS.value
          ? QtcCategory.VERY_LONG
          : QtcCategory.PROLONGED;
    }
    return ms >= limitMs() - SummaryLimit.BORDERLINE_MS.value
        ? QtcCategory.BORDERLINE
        : ms > SummaryLimit.SHORT_QTC_MS.value ? QtcCategory.NORMAL : QtcCategory.SHORT;
  }

  private Optional<String> whyNone(QtSummary summary) {
    if (Double.isNaN(qtcMs(summary))) {
      return Optional.of("there is no QTc");
    }
    if (summary.notes().contains(QtNote.IMPLAUSIBLE)) {
      return Optional.of("the sampling rate is in doubt");
    }
    if (Math.rint(qtcMs(summary)) >= limitMs()) {
      return Optional.empty();
    }
    if (!summary.isConfident()) {
      return Optional.of("QT is in doubt, and may be longer");
    }
    double otherMs = summary.qtcTangentMs(correction()) - summary.qrsExcessMs();
    return Math.rint(otherMs) >= limitMs() && byValue(qtcMs(summary)) != QtcCategory.BORDERLINE
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "by the T wave's other end it would be prolonged, at %.0f ms",
                otherMs))
        : Optional.empty();
  }

  /**
   * {@return a summary's category} One under the limit must be earned, so there is none if QT is in
   * doubt, and none below borderline if the T wave's other end would be prolonged. {@link #text}
   * says why.
   *
   * @param summary of an ECG, or of a part of one
   */
  public Optional<QtcCategory> categoryOf(QtSummary summary) {
    return whyNone(summary).isPresent() ? Optional.empty() : Optional.of(byValue(qtcMs(summary)));
  }

  /**
   * {@return the category or why there is none, with the formula, the limit and its source, in
   * English}
   *
   * @param summary of an ECG, or of a part of one
   */
  public String text(QtSummary summary) {
    return whyNone(summary)
            .map(why -> "None, as " + why + ".")
            .orElseGet(
                () -> {
                  String name = byValue(qtcMs(summary)).name().replace('_', ' ');
                  return String.format(
                      Locale.ROOT,
                      "%s%s, at %.0f ms%s%s.",
                      name.charAt(0),
                      name.substring(1).toLowerCase(Locale.ROOT),
                      Math.rint(qtcMs(summary)),
                      summary.qrsExcessMs() > 0
                          ? " without what the QRS complex lasts beyond 120 ms"
                          : "",
                      summary.isConfident() ? "" : ", but QT is in doubt");
                })
        + " "
        + this;
  }

  /** {@return the formula, the limit and its source, in English} */
  @Override
  public String toString() {
    boolean isInfant = ageYears < INFANT_YEARS;
    return String.format(
        Locale.ROOT,
        "%s QTc is prolonged from %.0f ms%s. This is a measurement against a limit, and no diagnosis.",
        isInfant ? "Bazett's" : "Fridericia's",
        limitMs(),
        isInfant
            ? " under two years (Phan et al. 2015)"
            : (sex == null
                    ? ", the lower adult limit"
                    : sex == Sex.FEMALE ? " in women" : " in men")
                + " (Rautaharju et al. 2009)");
  }
}
