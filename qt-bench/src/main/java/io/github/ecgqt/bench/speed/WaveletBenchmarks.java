package io.github.ecgqt.bench.speed;

import com.github.psambit9791.jdsp.transform.ContinuousWavelet.waveletType;
import io.github.ecgqt.wavelet.ContinuousWavelet;
import io.github.ecgqt.wavelet.Cwt;
import io.github.ecgqt.wavelet.Decomposition;
import io.github.ecgqt.wavelet.Dwt;
import io.github.ecgqt.wavelet.UndecimatedDwt;
import io.github.ecgqt.wavelet.Wavelet;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import jwave.Transform;
import jwave.transforms.FastWaveletTransform;
import jwave.transforms.wavelets.daubechies.Daubechies4;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The wavelet transforms. Lengths are powers of two, as JWave needs. */
public final class WaveletBenchmarks {
  private WaveletBenchmarks() {}

  /** Five levels of db4. */
  public static class Discrete extends Timed {
    @Param({"4096", "262144"})
    public int samples;

    @Param({"ecgqt", "jwave", "plain", "ecgqt-undecimated", "ecgqt-inverse"})
    public String impl = "";

    private Supplier<Object> work = Object::new;

    @Setup
    public void prepare() {
      double[] x = Signals.lead(samples / 250.0, 250);
      Wavelet db4 = Wavelet.named("db4");
      Dwt dwt = Dwt.of(db4);
      Decomposition coefficients = dwt.forward(x, 5);
      Transform peer = new Transform(new FastWaveletTransform(new Daubechies4()));
      work =
          switch (impl) {
            case "ecgqt" -> () -> dwt.forward(x, 5);
            case "jwave" -> () -> peer.forward(x, 5);
            case "plain" ->
                () -> PlainLoops.dwt(x, db4.analysisLowPass(), db4.analysisHighPass(), 5);
            case "ecgqt-undecimated" -> () -> UndecimatedDwt.of(db4).forward(x, 5);
            case "ecgqt-inverse" -> () -> dwt.inverse(coefficients);
            default -> throw unknown(impl);
          };
    }

    @Benchmark
    public Object run() {
      return work.get();
    }
  }

  /** The Mexican hat at five scales, which at 250 Hz span the QRS complex and the T wave. */
  public static class Continuous extends Timed {
    private static final int[] SCALES = {2, 4, 8, 16, 32};

    @Param({"4096", "262144"})
    public int samples;

    @Param({"ecgqt", "jdsp", "plain"})
    public String impl = "";

    private Supplier<Object> work = Object::new;

    @Setup
    public void prepare() {
      double[] x = Signals.lead(samples / 250.0, 250);
      double[] scales = Arrays.stream(SCALES).asDoubleStream().toArray();
      work =
          switch (impl) {
            case "ecgqt" -> () -> Cwt.of(ContinuousWavelet.MEXICAN_HAT).atScales(x, scales);
            case "jdsp" ->
                () ->
                    new com.github.psambit9791.jdsp.transform.ContinuousWavelet(x, SCALES)
                        .transform(waveletType.RICKER, 0);
            case "plain" ->
                () ->
                    Arrays.stream(SCALES)
                        .mapToObj(
                            a ->
                                PlainLoops.correlate(
                                    x,
                                    IntStream.rangeClosed(-7 * a, 7 * a)
                                        .mapToDouble(
                                            k ->
                                                ContinuousWavelet.MEXICAN_HAT.valueAt(
                                                    (double) k / a))
                                        .toArray()))
                        .toList();
            default -> throw unknown(impl);
          };
    }

    @Benchmark
    public Object run() {
      return work.get();
    }
  }
}
