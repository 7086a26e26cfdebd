package example;

import io.github.ecgqt.RPeaks;
import io.github.ecgqt.TEnd;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.study.E14Result;
import io.github.ecgqt.study.StudyEcg;
import io.github.ecgqt.study.StudyPlan;
import io.github.ecgqt.study.StudyRow;
import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.synthetic.SyntheticRecording;
import io.github.ecgqt.wavelet.ContinuousWavelet;
import io.github.ecgqt.wavelet.Cwt;
import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.Recordings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes three recordings into a folder, reads them back, and checks every method's T end. */
public final class Consumer {
  private Consumer() {}

  public static void main(String[] args) throws IOException {
    int seed = 0;
    for (String name : List.of("a.hea", "b.edf", "c.csv")) {
      SyntheticRecording ecg =
          SyntheticEcg.withDefaults().withSeed(seed++).withRrSdMs(20).withNoiseMv(0.004).generate();
      Path file = Path.of(args[0], name);
      Recordings.write(
          Recordings.of(name, List.of(new Channel("II", "mV", 500, 5000)), ecg.leads()), file);
      try (Recording recording = Recordings.open(file)) {
        check(recording.read(0), ecg.beats().get(3).t().end());
      }
    }
    checkStudy();
    // A transform this large would start JTransforms' threads if it were not split.
    Cwt.of(ContinuousWavelet.MORLET).atScale(new double[100_000], 1000);
    System.out.println("Java " + Runtime.version().feature() + ", " + TEnd.class.getModule());
  }

  private static void checkStudy() {
    List<StudyRow> rows = new ArrayList<>();
    for (int subject = 0; subject < 6; subject++) {
      for (String arm : List.of("placebo", "drug")) {
        double level = arm.equals("drug") ? 100 + 10 * subject : 0;
        rows.add(StudyRow.of(new StudyEcg("s" + subject, arm, 0, 400 + subject, 0)));
        rows.add(
            StudyRow.of(new StudyEcg("s" + subject, arm, 2, 400 + subject % 3 + level / 5, level)));
      }
    }
    if (StudyPlan.withDefaults().analyze(rows).e14("drug").orElseThrow().verdict()
        != E14Result.Verdict.NOT_EXCLUDED) {
      throw new AssertionError("the study");
    }
  }

  private static void check(double[] signal, double trueEnd) {
    int[] rPeaks = RPeaks.detect(signal, 500);
    if (Math.abs(TEnd.detect(signal, 500, rPeaks)[3] - trueEnd) > 8) {
      throw new AssertionError("the default method");
    }
    if (!"ok".equals(TEnd.measure(signal, 500, rPeaks).get(3).toMap().get("status"))) {
      throw new AssertionError("the status");
    }
    for (String method : TEndMethods.names()) {
      if (Math.abs(TEnd.detect(signal, 500, rPeaks, TEndMethods.named(method))[3] - trueEnd) > 25) {
        throw new AssertionError(method);
      }
    }
  }
}
