package io.github.ecgqt.rhythm.internal;

import io.github.ecgqt.delineate.internal.neural.model.Model;
import io.github.ecgqt.delineate.internal.neural.model.RhythmWeights;

/**
 * Judges the atria by two logistic regressions on an {@link AtrialWindow}: one for fibrillation,
 * and one for flutter, which also weighs the flutter waves. The trainer fits both. By definition, a
 * steady rhythm is no fibrillation, and there is no flutter without its waves.
 */
final class AtrialRhythm {
  /** What the atria do. */
  enum Kind {
    ORDINARY,
    NO_P_WAVE,
    FIBRILLATION_OR_FLUTTER
  }

  private static final double LEAST_SHARE_WITH_P = 1.0 / 3;

  private static final double LEAST_FLUTTER_CORRELATION = 0.25;

  private AtrialRhythm() {}

  static Kind of(AtrialWindow window) {
    if (!window.isKnown()) {
      return Kind.ORDINARY;
    }
    RhythmWeights weights = Model.shipped().rhythm();
    double neededForFlutter =
        Math.max(LEAST_FLUTTER_CORRELATION, weights.correlationNeededForFlutter(window.terms()));
    // No correlation exceeds 1, which spares a sinus rhythm the work.
    if ((window.isIrregular() && weights.fibrillationLogOdds(window.terms()) > 0)
        || (neededForFlutter < 1 && window.flutterCorrelation() > neededForFlutter)) {
      return Kind.FIBRILLATION_OR_FLUTTER;
    }
    return window.shareWithP() < LEAST_SHARE_WITH_P ? Kind.NO_P_WAVE : Kind.ORDINARY;
  }
}
