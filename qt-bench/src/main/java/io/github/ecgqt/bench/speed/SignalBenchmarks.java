package io.github.ecgqt.bench.speed;

import io.github.ecgqt.Ecg;
import io.github.ecgqt.RPeaks;
import io.github.ecgqt.filter.Butterworth;
import io.github.ecgqt.filter.Chebyshev;
import io.github.ecgqt.filter.FirFilter;
import io.github.ecgqt.filter.MovingWindow;
import io.github.ecgqt.filter.Peaks;
import io.github.ecgqt.filter.Resampler;
import io.github.ecgqt.filter.SavitzkyGolay;
import io.github.ecgqt.filter.SosFilter;
import io.github.ecgqt.spectrum.Hilbert;
import io.github.ecgqt.spectrum.Spectrum;
import io.github.ecgqt.wavelet.ContinuousWavelet;
import io.github.ecgqt.wavelet.Cwt;
import io.github.ecgqt.wavelet.Denoiser;
import io.github.ecgqt.wavelet.Dwt;
import io.github.ecgqt.wavelet.Scalogram;
import io.github.ecgqt.wavelet.Wavelet;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.Recordings;
import java.io.IOException;
import java.nio.file.Path;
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
  private static final double FS = 250;

  /** A recording at 250 Hz, whose first lead is used; empty for a synthetic one. */
  @Param("")
  public String record = "";

  @Param({
    "band-pass",
    "chebyshev",
    "savitzky-golay",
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
    "dwt",
    "cwt",
    "scalogram",
    "denoise",
    "clean",
    "r-peaks"
  })
  public String kernel = "";

  private Supplier<Object> work = () -> "";

  private double[] lead() throws IOException {
    if (record.isEmpty()) {
      return Signals.lead(900, FS);
    }
    try (Recording recording = Recordings.open(Path.of(record))) {
      return recording.read(0);
    }
  }

  private static double[] logSpaced(double first, double last) {
    return IntStream.range(0, 32)
        .mapToDouble(k -> first * Math.pow(last / first, k / 31.0))
        .toArray();
  }

  @Setup
  public void prepare() throws IOException {
    double[] x = lead();
    double[] hz = logSpaced(2, 40);
    double[] times =
        IntStream.range(0, Math.min(x.length, 10_000)).mapToDouble(i -> i / FS).toArray();
    SosFilter recursive =
        kernel.equals("band-pass")
            ? Butterworth.bandPass(4, 0.5, 40, FS)
            : Chebyshev.withStopBand(40).bandPass(4, 0.5, 40, FS);
    FirFilter fir = FirFilter.lowPass(kernel.equals("fir") ? 501 : 31, 40, FS);
    SavitzkyGolay smoother = SavitzkyGolay.of(21, 3);
    Resampler resampler = Resampler.of(360, 250);
    work =
        switch (kernel) {
          case "band-pass", "chebyshev" -> () -> recursive.zeroPhase(x);
          case "savitzky-golay" -> () -> smoother.apply(x);
          case "fir" -> () -> fir.apply(x);
          case "causal-fir" -> () -> fir.causal().apply(x);
          case "mean" -> () -> MovingWindow.of(151).mean(x);
          case "median" -> () -> MovingWindow.of(151).median(x);
          case "resample" -> () -> resampler.apply(x);
          case "causal-resample" -> () -> resampler.causal().apply(x);
          case "peaks" -> () -> Peaks.withDefaults().withDistance(50).withProminence(0.3).find(x);
          case "welch" -> () -> Spectrum.welch(x, FS, 1024);
          case "lomb-scargle" ->
              () -> Spectrum.lombScargle(times, Arrays.copyOf(x, times.length), hz);
          case "hilbert" -> () -> Hilbert.envelope(x);
          case "dwt" -> () -> Dwt.of(Wavelet.named("db4")).forward(x, 5);
          case "cwt" -> () -> Cwt.of(ContinuousWavelet.MEXICAN_HAT).atScales(x, logSpaced(2, 72));
          case "scalogram" -> () -> Scalogram.morlet(x, FS, hz).magnitude();
          case "denoise" -> () -> Denoiser.of(Wavelet.named("sym4")).apply(x);
          case "clean" -> () -> Ecg.clean(x, FS);
          case "r-peaks" -> () -> RPeaks.detect(x, FS);
          default -> throw unknown(kernel);
        };
  }

  @Benchmark
  public Object run() {
    return work.get();
  }
}
