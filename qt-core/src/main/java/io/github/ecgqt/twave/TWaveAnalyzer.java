package io.github.ecgqt.twave;

import io.github.ecgqt.interval.LeadSource;
import io.github.ecgqt.interval.MedianBeat;
import io.github.ecgqt.interval.QtSummary;
import io.github.ecgqt.wavelet.internal.Lists;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Gives the T wave's shape for a recording's summary, or for each window of its trend.
 *
 * <pre>{@code
 * QtAnalysis analysis = QtAnalyzer.withDefaults().analyze(leads, 500);
 * TWaveAnalyzer shapes = TWaveAnalyzer.of(LeadSource.of(leads, 500), leadNames);
 * shapes.shapeOf(analysis.summary()).ifPresent(shape -> System.out.println(shape.jTPeakCMs()));
 * }</pre>
 *
 * <p>The wave is the vector magnitude of the median beats of I, II and V1 to V6, by default with
 * Kors' matrix. Without those eight, it is the magnitude of the leads that there are, or the one
 * lead itself. The J point and the tangent's T end are the summary's. It is as thread-safe as its
 * source.
 */
public final class TWaveAnalyzer {
  private final LeadSource source;

  /** The indices of the eight independent leads, or else of all. */
  private final int[] leads;

  private final boolean hasEight;
  private final VcgMatrix matrix;

  private TWaveAnalyzer(LeadSource source, int[] leads, boolean hasEight, VcgMatrix matrix) {
    this.source = source;
    this.leads = leads;
    this.hasEight = hasEight;
    this.matrix = matrix;
  }

  /**
   * {@return an analyzer for one recording}
   *
   * @param source the leads that were analysed, all in one unit
   * @param names theirs, such as {@code II} or {@code Lead V1}, in any letter case
   * @throws IllegalArgumentException if an argument is null, or the names are too few or too many
   */
  public static TWaveAnalyzer of(LeadSource source, List<String> names) {
    int count = Require.notNull("source", source).leadCount();
    Require.within("names.size()", Require.notNull("names", names).size(), count, count);
    List<String> plain =
        names.stream()
            .map(name -> name.toUpperCase(Locale.ROOT).replaceAll("LEAD|E[CK]G|[\\s_-]", ""))
            .collect(Lists.unmodifiable());
    boolean hasEight = plain.containsAll(VcgMatrix.LEADS);
    return new TWaveAnalyzer(
        source,
        hasEight
            ? VcgMatrix.LEADS.stream().mapToInt(plain::indexOf).toArray()
            : IntStream.range(0, count).toArray(),
        hasEight,
        VcgMatrix.KORS);
  }

  /**
   * {@return a copy with another matrix}
   *
   * @param matrix the one that suits the electrodes' places
   * @throws IllegalArgumentException if it is null
   */
  public TWaveAnalyzer withMatrix(VcgMatrix matrix) {
    return new TWaveAnalyzer(source, leads, hasEight, Require.notNull("matrix", matrix));
  }

  /** {@return the matrix; empty if the recording lacks one of the eight leads} */
  public Optional<VcgMatrix> matrix() {
    return hasEight ? Optional.of(matrix) : Optional.empty();
  }

  /**
   * {@return the shape; empty if QT is not measurable, the wave has no hump, or one of the eight
   * leads shows none of the beats}
   *
   * @param summary of this source's analysis, or of a window of its trend
   * @throws IllegalArgumentException if it is null
   */
  public Optional<TWaveShape> shapeOf(QtSummary summary) {
    if (!Require.notNull("summary", summary).isMeasurable()) {
      return Optional.empty();
    }
    List<MedianBeat> medians =
        Arrays.stream(leads)
            .mapToObj(lead -> MedianBeat.of(summary, lead, source).get())
            .collect(Lists.unmodifiable());
    double rPeak = medians.get(0).marks().rPeak();
    double[][] beats =
        medians.stream()
            .map(MedianBeat::samples)
            .filter(beat -> hasEight || !Double.isNaN(beat[(int) rPeak]))
            .toArray(double[][]::new);
    if (beats.length == 0) {
      return Optional.empty();
    }
    double[] wave =
        hasEight
            ? VcgMatrix.magnitude(matrix.xyz(beats))
            : beats.length == 1 ? beats[0] : VcgMatrix.magnitude(beats);
    boolean byTangent = !Double.isNaN(summary.qtTangentMs());
    return TWaveShape.of(
        wave,
        source.fs(),
        rPeak + summary.median(beat -> beat.marks().qrs().end() - beat.marks().rPeak()),
        rPeak
            + summary.median(
                beat ->
                    (byTangent ? beat.tangentEnd() : beat.marks().t().end())
                        - beat.marks().rPeak()),
        summary.correctionRrMs());
  }
}
