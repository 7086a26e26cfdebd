package io.github.ecgqt.bench.training;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.ecgqt.delineate.internal.neural.model.Calibration;
import io.github.ecgqt.delineate.internal.neural.model.Distribution;
import io.github.ecgqt.delineate.internal.neural.model.Fiducial;
import io.github.ecgqt.delineate.internal.neural.model.Model;
import io.github.ecgqt.delineate.internal.neural.model.NetworkInput;
import io.github.ecgqt.delineate.internal.neural.model.Prediction;
import io.github.ecgqt.delineate.internal.neural.model.RhythmWeights;
import io.github.ecgqt.delineate.internal.neural.model.Window;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LearnerTest {
  @Test
  void theLibraryRunsTheNetworkThatWasSaved() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Learner learner = new Learner(random);
    float[] wave = new float[Window.LENGTH];
    for (int i = 1; i < wave.length; i++) {
      wave[i] = wave[i - 1] + (float) random.nextGaussian();
    }
    NetworkInput input = new NetworkInput(wave, wave, wave, new float[Window.STEPS], 4);
    learner.forward(List.of(new Example(input, CleanBeat.NONE, new float[0], new float[0], true)));
    Prediction prediction =
        new Model(
                Train.file(
                    new float[Calibration.ENDS.size() * Calibration.TERMS],
                    new float[RhythmWeights.COUNT],
                    saved(learner)))
            .predict(List.of(input), Runnable::run)
            .get(0);
    for (Fiducial point : Fiducial.ALL) {
      assertEquals(
          new Distribution(point.firstBin, learner.probabilities(point, 0)).median(),
          prediction.median(point),
          0.01,
          point.name());
    }
  }

  @Test
  void loadsWhatItSaved() throws IOException {
    byte[] file = saved(new Learner(new SplittableRandom(1)));
    assertArrayEquals(file, saved(new Learner(new SplittableRandom(2)).load(file)));
  }

  private static byte[] saved(Learner learner) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    learner.save(new DataOutputStream(file));
    return file.toByteArray();
  }
}
