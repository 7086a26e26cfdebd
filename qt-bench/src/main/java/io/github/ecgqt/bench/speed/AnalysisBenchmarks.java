package io.github.ecgqt.bench.speed;

import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.RPeaks;
import io.github.ecgqt.common.internal.Job;
import io.github.ecgqt.common.internal.Stretch;
import io.github.ecgqt.delineate.NeuralDelineator;
import io.github.ecgqt.delineate.TEndMethod;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.delineate.internal.Delineation;
import io.github.ecgqt.delineate.internal.neural.NeuralDelineation;
import java.util.Collections;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** From R peaks to the whole line of work. The signal has 72 beats a minute. */
public final class AnalysisBenchmarks {
  private AnalysisBenchmarks() {}

  /** One of ours, or a class on the class path with a public constructor that takes nothing. */
  static TEndMethod methodNamed(String name) throws ReflectiveOperationException {
    try {
      return TEndMethods.names().contains(name)
          ? TEndMethods.named(name)
          : Class.forName(name).asSubclass(TEndMethod.class).getConstructor().newInstance();
    } catch (ClassNotFoundException e) {
      throw new IllegalArgumentException(
          "the method "
              + name
              + " is no class on the class path, nor one of "
              + TEndMethods.names(),
          e);
    }
  }

  /** The template searches, on 15 minutes. */
  public static class Search extends Timed {
    @Param({"semi", "corm", "pcam"})
    public String method = "";

    @Param({"ecgqt", "plain"})
    public String impl = "";

    private final Searches searches = new Searches(Signals.lead(900, 250));

    @Benchmark
    public int[] run() {
      return searches.run(method, impl.equals("plain"));
    }
  }

  /**
   * Each T-end method with its filtering, given the R peaks. A class's name runs a method of your
   * own.
   */
  public static class Method extends Timed {
    @Param({
      "neural",
      "semi",
      "tan",
      "tra",
      "int",
      "wam",
      "corm",
      "pcam",
      "yilmaz",
      "chesnokov",
      "ohmuta",
      "neural-tangent",
      "martinez"
    })
    public String method = "";

    @Param({"10", "900"})
    public double seconds;

    @Param({"250", "1000"})
    public double fs;

    private double[] x = {};
    private int[] rPeaks = {};
    private TEndMethod chosen = NeuralDelineator.withDefaults();

    @Setup
    public void prepare() throws ReflectiveOperationException {
      chosen = methodNamed(method);
      x = Signals.lead(seconds, fs);
      rPeaks = RPeaks.detect(x, fs);
    }

    @Benchmark
    public double[] run() {
      return chosen.findTEnds(x, fs, rPeaks);
    }
  }

  /** From the raw signal to R peaks, to all marks, or to beats with their status and summary. */
  public static class Pipeline extends Timed {
    @Param({"r-peaks", "marks", "analysis"})
    public String upTo = "";

    @Param({"10", "900"})
    public double seconds;

    @Param({"250", "1000"})
    public double fs;

    @Param({"1", "12"})
    public int leads;

    private double[][] x = {};

    @Setup
    public void prepare() {
      x = Signals.leads(seconds, fs, leads);
    }

    @Benchmark
    public Object run() {
      return switch (upTo) {
        case "r-peaks" -> RPeaks.detect(x, fs);
        case "marks" -> {
          int[] rPeaks = RPeaks.detect(x, fs);
          yield NeuralDelineation.DEFAULT.mark(
              new Delineation.Task(Stretch.of(x, fs), rPeaks, 0, rPeaks.length, Job.SAME_THREAD));
        }
        case "analysis" -> QtAnalyzer.withDefaults().analyze(x, fs);
        default -> throw unknown(upTo);
      };
    }
  }

  /** The same work on the calling thread, and on an executor with two. */
  public static class Parallel extends Timed {
    @Param({"leads", "chunks", "records"})
    public String over = "";

    @Param({"1", "2"})
    public int threads;

    private final ExecutorService pool = Executors.newFixedThreadPool(2);
    private Supplier<Object> work = Object::new;

    @Setup
    public void prepare() {
      QtAnalyzer analyzer =
          threads == 1 ? QtAnalyzer.withDefaults() : QtAnalyzer.withDefaults().withExecutor(pool);

      double[][] x =
          switch (over) {
            case "leads" -> Signals.leads(200, 250, 12);
            case "chunks" -> Signals.leads(14_400, 250, 1);
            case "records" -> Signals.leads(10, 500, 12);
            default -> throw unknown(over);
          };
      work =
          switch (over) {
            case "leads", "chunks" -> () -> analyzer.analyze(x, 250);
            default -> () -> analyzer.analyzeAll(Collections.nCopies(50, x), 500);
          };
    }

    @TearDown
    public void stop() {
      pool.shutdown();
    }

    @Benchmark
    public Object run() {
      return work.get();
    }
  }
}
