package io.github.ecgqt.bench.figures;

import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** The folder of real ECGs. Without it, a test that asks is skipped. */
final class RealData {
  private RealData() {}

  static Path folder() {
    String folder = System.getProperty("ecgqt.data", "");
    Assumptions.assumeFalse(folder.isEmpty(), "needs -Decgqt.data=FOLDER");
    return Path.of(folder);
  }
}
