package io.github.ecgqt.wfdb.internal.format.array;

import io.github.ecgqt.wfdb.internal.SampleStore;
import java.util.List;

/**
 * A numeric array of a file.
 *
 * @param name its own, or that of its field in a struct
 * @param shape its sizes, the one that varies fastest in the store first
 * @param numbers where it lies in the store
 */
record Variable(String name, List<Long> shape, SampleStore.Run numbers) {
  Variable {
    shape = shape.stream().filter(size -> size != 1).toList();
  }

  static double count(List<Long> shape) {
    return shape.stream().mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b);
  }

  /** The samples of a lead, which lie along the longest side. */
  long length() {
    return shape.stream().mapToLong(Long::longValue).max().orElse(1);
  }
}
