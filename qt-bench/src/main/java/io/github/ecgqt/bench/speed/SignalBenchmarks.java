package io.github.ecgqt.bench.speed;

import io.github.ecgqt.Ecg;
import io.github.ecgqt.filter.Bessel;
import io.github.ecgqt.filter.Chebyshev;
import io.github.ecgqt.filter.FirFilter;
import io.github.ecgqt.filter.MovingWindow;
import io.github.ecgqt.filter.Peaks;
import io.github.ecgqt.filter.Resampler;
import io.github.ecgqt.filter.SosFilter;
import io.github.ecgqt.spectrum.Hilbert;
import io.github.ecgqt.spectrum.Spectrum;
import io.github.ecgqt.wavelet.Denoiser;
import io.github.ecgqt.wavelet.Scalogram;
import io.github.ecgqt.wavelet.Wavelet;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * The kernels whose fastest peers are in Python. {@code kernels.py} times those on the same signal.
 */
public class SignalBenchmarks extends Timed {
  @Param("900")
  public double seconds;

  @Param({
    "bessel",
    "chebyshev",
    "fir",
    "causal-fir",
    "mean",
    "median",
    "resample",
    "causal-resample",
    "peaks",
    "welch",
    "lomb-scargle",
    "hilbert",
    "scalogram",
    "denoise",
    "clean"
  })
  public String kernel = "";

  private Supplier<Object> work = () -> "";

  @Setup
  public void prepare() {
    double fs = 360;
    double[] x = Signals.lead(seconds, fs);
    double[] hz = IntStream.range(0, 32).mapToDouble(k -> 2 * Math.pow(20, k / 31.0)).toArray();
    double[] times =
        IntStream.range(0, Math.min(x.length, 10_000)).mapToDouble(i -> i / fs).toArray();
    SosFilter recursive =
        kernel.equals("bessel")
            ? Bessel.bandPass(4, 0.5, 40, fs)
            : Chebyshev.withStopBand(40).bandPass(4, 0.5, 40, fs);
    FirFilter fir = FirFilter.lowPass(kernel.equals("fir") ? 501 : 31, 40, fs);
    Resampler resampler = Resampler.of(fs, 250);
    work =
        switch (kernel) {
          case "bessel", "chebyshev" -> () -> recursive.zeroPhase(x);
          case "fir" -> () -> fir.apply(x);
          case "causal-fir" -> () -> fir.causal().apply(x);
          case "mean" -> () -> MovingWindow.of(151).mean(x);
          case "median" -> () -> MovingWindow.of(151).median(x);
          case "resample" -> () -> resampler.apply(x);
          case "causal-resample" -> () -> resampler.causal().apply(x);
          case "peaks" -> () -> Peaks.withDefaults().withDistance(72).withProminence(0.3).find(x);
          case "welch" -> () -> Spectrum.welch(x, fs, 1024);
          case "lomb-scargle" ->
              () -> Spectrum.lombScargle(times, Arrays.copyOf(x, times.length), hz);
          case "hilbert" -> () -> Hilbert.envelope(x);
          case "scalogram" -> () -> Scalogram.morlet(x, fs, hz).magnitude();
          case "denoise" -> () -> Denoiser.of(Wavelet.named("sym4")).apply(x);
          case "clean" -> () -> Ecg.clean(x, fs);
          default -> throw unknown(kernel);
        };
  }

  @Benchmark
  public Object run() {
    return work.get();
  }
}
