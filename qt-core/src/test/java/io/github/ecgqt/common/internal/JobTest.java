package io.github.ecgqt.common.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class JobTest {
  @Test
  void aBusyExecutorsQueueKeepsNoResultAlive() {
    List<Runnable> queue = new ArrayList<>();
    WeakReference<Object> result = new WeakReference<>(new Job<>(queue::add, Object::new).result());
    System.gc();
    assertNull(result.get());
    assertEquals(1, queue.size());
  }
}
