package io.github.ecgqt.bench.figures;

import io.github.ecgqt.bench.data.Database;
import io.github.ecgqt.bench.data.MarkedRecord;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class EcgToolsTest {
  @Test
  void livePeaksHrvAndCleaningHoldOnMitBih() throws IOException {
    EcgTools tools = new EcgTools(RealData.folder());
    double[] peaks = tools.livePeaks();
    double[] hrv = tools.hrvAgreement();
    Limits.check("live R peaks: sensitivity in %", peaks[0]);
    Limits.check("live R peaks: PPV in %", peaks[1]);
    Limits.check("SDNN within 10 % in %", hrv[0]);
    Limits.check("RMSSD within 15 % in %", hrv[1]);
    Limits.check("T end moved by cleaning in ms", tools.cleaningShiftMs());
  }

  @Test
  void aComparisonHoldsZeroAndFindsARise() throws IOException {
    Comparisons pairs =
        new Comparisons(MarkedRecord.load(RealData.folder(), "test", Database.QTDB));
    Limits.check("unchanged pairs that hold 0 in %", pairs.holdingZeroPercent());
    Limits.check("delayed pairs called a rise in %", pairs.risesFoundPercent());
  }
}
