package io.github.ecgqt.bench.learn;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LearnerTest {
  @Test
  void goesOnFromSavedWeights() throws IOException {
    Learner saved = new Learner(new SplittableRandom(1));
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    saved.save(new DataOutputStream(file));
    Learner loaded = new Learner(new SplittableRandom(2));
    loaded.load(ByteBuffer.wrap(file.toByteArray()));
    for (int i = 0; i < saved.graph.parameters.size(); i++) {
      assertArrayEquals(saved.graph.parameters.get(i).value, loaded.graph.parameters.get(i).value);
    }
    assertThrows(
        IllegalArgumentException.class, () -> loaded.load(ByteBuffer.allocate(file.size())));
  }
}
