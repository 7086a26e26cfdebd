package io.github.ecgqt.common.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Work handed to the caller's executor. Whoever waits for it runs it if nobody has begun to, so
 * jobs can start jobs on the same executor without deadlock.
 *
 * @param <T> the result's type
 */
public final class Job<T> {
  /** Runs each job at once, on the thread that starts it. */
  public static final Executor SAME_THREAD = Runnable::run;

  private final FutureTask<T> task;

  /** Emptied once the task is taken. A busy executor's queue would else keep every result alive. */
  private final AtomicReference<@Nullable Runnable> waiting;

  /**
   * Starts the work.
   *
   * @param executor where
   * @param work what
   */
  public Job(Executor executor, Supplier<T> work) {
    task = new FutureTask<>(work::get);
    AtomicReference<@Nullable Runnable> ticket = new AtomicReference<>(task);
    waiting = ticket;
    try {
      executor.execute(() -> runOnce(ticket));
    } catch (RejectedExecutionException full) {
      runOnce(ticket);
    }
  }

  private static void runOnce(AtomicReference<@Nullable Runnable> ticket) {
    Runnable task = ticket.getAndSet(null);
    if (task != null) {
      task.run();
    }
  }

  /**
   * {@return the results for the indices from 0, in order}
   *
   * @param <T> their type
   * @param executor where to work
   * @param count how many
   * @param work what to do for an index
   */
  public static <T> List<T> forEachIndex(Executor executor, int count, IntFunction<T> work) {
    List<Job<T>> jobs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int index = i;
      jobs.add(new Job<>(count == 1 ? SAME_THREAD : executor, () -> work.apply(index)));
    }
    List<T> results = new ArrayList<>();
    jobs.forEach(job -> runOnce(job.waiting));
    for (Job<T> job : jobs) {
      results.add(job.result());
    }
    return results;
  }

  /**
   * {@return the results for the indices from 0, worked out in runs of about equal length}
   *
   * @param <T> their type
   * @param executor where to work
   * @param count how many
   * @param longest the most indices in one run
   * @param work what to do from one index up to another
   */
  public static <T> List<T> inRuns(
      Executor executor, int count, int longest, BiFunction<Integer, Integer, List<T>> work) {
    int runs = (count + longest - 1) / longest;
    List<T> results = new ArrayList<>(count);
    forEachIndex(
            executor,
            runs,
            run -> work.apply((int) ((long) run * count / runs), (int) ((run + 1L) * count / runs)))
        .forEach(results::addAll);
    return results;
  }

  /**
   * Runs those jobs that nobody has begun, until the first is done. Its waiter would else be idle.
   *
   * @param jobs one or more, in the order in which their results are wanted
   */
  public static void workUntilFirstIsDone(Iterable<? extends Job<?>> jobs) {
    Job<?> first = jobs.iterator().next();
    for (Job<?> job : jobs) {
      if (first.task.isDone()) {
        return;
      }
      runOnce(job.waiting);
    }
  }

  /** {@return the result, once it is there; what the work threw is thrown here} */
  public T result() {
    runOnce(waiting);
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    }
  }
}
