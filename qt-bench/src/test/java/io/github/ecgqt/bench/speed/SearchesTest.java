package io.github.ecgqt.bench.speed;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchesTest {
  /**
   * An ectopic beat fits no template, and its error has several equal minima. One in 50 is ectopic.
   */
  @ParameterizedTest
  @CsvSource({"semi,0.98", "corm,0.998", "pcam,1"})
  void aTunedSearchChoosesAsThePlainLoopDoes(String method, double share) {
    Searches searches = new Searches(Signals.lead(900, 250));
    int[] plain = searches.run(method, true);
    int[] tuned = searches.run(method, false);
    long same = IntStream.range(0, plain.length).filter(i -> plain[i] == tuned[i]).count();
    assertTrue(plain.length > 1000 && same >= share * plain.length, same + " of " + plain.length);
  }
}
