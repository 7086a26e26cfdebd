package io.github.ecgqt.bench.speed;

import com.github.psambit9791.jdsp.filter.Savgol;
import io.github.ecgqt.filter.Butterworth;
import io.github.ecgqt.filter.FirFilter;
import io.github.ecgqt.filter.MovingWindow;
import io.github.ecgqt.filter.Resampler;
import io.github.ecgqt.filter.SavitzkyGolay;
import io.github.ecgqt.filter.SosFilter;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The filters, on one lead. */
public final class FilterBenchmarks {
  private FilterBenchmarks() {}

  /** The sizes and rates of the input. */
  public abstract static class OnALead extends Timed {
    @Param({"10", "900"})
    public double seconds;

    @Param({"250", "1000"})
    public double fs;

    double[] x = {};
    double[] out = {};
    Supplier<double[]> work = () -> x;

    @Setup
    public void prepare() {
      x = Signals.lead(seconds, fs);
      out = x.clone();
      work = choose();
    }

    abstract Supplier<double[]> choose();
  }

  /** An order-4 band-pass of 0.5 to 40 Hz, forward and backward. */
  public static class ZeroPhase extends OnALead {
    @Param({"ecgqt", "ecgqt-into", "iirj", "jdsp", "plain"})
    public String impl = "";

    @Override
    Supplier<double[]> choose() {
      SosFilter filter = Butterworth.bandPass(4, 0.5, 40, fs);
      return switch (impl) {
        case "ecgqt" -> () -> filter.zeroPhase(x);
        case "ecgqt-into" ->
            () -> {
              filter.zeroPhase(x, out);
              return out;
            };
        case "iirj" -> bothWays(this::iirj);
        case "jdsp" ->
            bothWays(
                signal ->
                    new com.github.psambit9791.jdsp.filter.Butterworth(fs)
                        .bandPassFilter(signal, 4, 0.5, 40));
        case "plain" -> bothWays(signal -> PlainLoops.sections(filter.sections(), signal));
        default -> throw unknown(impl);
      };
    }

    private Supplier<double[]> bothWays(UnaryOperator<double[]> pass) {
      return () -> PlainLoops.reverse(pass.apply(PlainLoops.reverse(pass.apply(x))));
    }

    private double[] iirj(double[] signal) {
      uk.me.berndporr.iirj.Butterworth filter = new uk.me.berndporr.iirj.Butterworth();
      filter.bandPass(4, fs, 20.25, 39.5);
      double[] filtered = new double[signal.length];
      for (int i = 0; i < signal.length; i++) {
        filtered[i] = filter.filter(signal[i]);
      }
      return filtered;
    }

    @Benchmark
    public double[] run() {
      return work.get();
    }
  }

  /** A cubic over 21 samples. */
  public static class Smoothing extends OnALead {
    @Param({"ecgqt", "jdsp", "plain"})
    public String impl = "";

    @Override
    Supplier<double[]> choose() {
      SavitzkyGolay filter = SavitzkyGolay.of(21, 3);
      Savgol peer = new Savgol(21, 3);
      double[] taps = peer.savgolCoeffs();
      return switch (impl) {
        case "ecgqt" -> () -> filter.apply(x);
        case "jdsp" -> () -> peer.filter(x, "nearest");
        case "plain" -> () -> PlainLoops.correlate(x, taps);
        default -> throw unknown(impl);
      };
    }

    @Benchmark
    public double[] run() {
      return work.get();
    }
  }

  /** The filters that have no peer here. */
  public static class Others extends OnALead {
    @Param({"causal", "low-pass", "high-pass", "band-stop", "notch", "fir", "resample"})
    public String filter = "";

    @Override
    Supplier<double[]> choose() {
      SosFilter.Causal causal = Butterworth.bandPass(4, 0.5, 40, fs).causal();
      FirFilter fir = FirFilter.bandPass(2 * (int) fs + 1, 0.5, 40, fs);
      Resampler resampler = Resampler.of(fs, 360);
      SosFilter recursive =
          switch (filter) {
            case "low-pass" -> Butterworth.lowPass(4, 40, fs);
            case "high-pass" -> Butterworth.highPass(4, 0.5, fs);
            case "band-stop" -> Butterworth.bandStop(4, 45, 55, fs);
            default -> SosFilter.notch(50, 30, fs);
          };
      return switch (filter) {
        case "causal" -> () -> causal.apply(x);
        case "fir" -> () -> fir.apply(x);
        case "resample" -> () -> resampler.apply(x);
        default -> () -> recursive.zeroPhase(x);
      };
    }

    @Benchmark
    public double[] run() {
      return work.get();
    }
  }

  /** The sliding windows: INT's area is a sum, and WAM's threshold an RMS. */
  public static class Windows extends OnALead {
    @Param({"8", "64", "4096"})
    public int width;

    @Param({"sum", "rms", "median", "plain-sum"})
    public String impl = "";

    @Override
    Supplier<double[]> choose() {
      MovingWindow window = MovingWindow.of(width);
      double[] ones = new double[width];
      Arrays.fill(ones, 1);
      return switch (impl) {
        case "sum" -> () -> window.sum(x);
        case "rms" -> () -> window.rms(x);
        case "median" -> () -> window.median(x);
        case "plain-sum" -> () -> PlainLoops.correlate(x, ones);
        default -> throw unknown(impl);
      };
    }

    @Benchmark
    public double[] run() {
      return work.get();
    }
  }
}
