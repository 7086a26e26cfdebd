package io.github.ecgqt;

import io.github.ecgqt.common.internal.Chunk;
import io.github.ecgqt.common.internal.Chunker;
import io.github.ecgqt.common.internal.EcgChecks;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.pipeline.internal.GivenPeaks;
import io.github.ecgqt.pipeline.internal.Pipeline;
import io.github.ecgqt.pipeline.internal.SampleBuffer;
import io.github.ecgqt.wavelet.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Takes blocks of samples and gives back beats, in constant memory. Not thread-safe.
 *
 * <pre>{@code
 * QtStream stream = QtAnalyzer.withDefaults().withChunkSeconds(4).stream(1, 250);
 * for (double[] packet : packets) {
 *   stream.push(new double[][] {packet}).forEach(System.out::println);
 * }
 * stream.finish().forEach(System.out::println);
 * }</pre>
 *
 * <p>The beats do not depend on the sizes of the blocks. Their positions count from the first
 * sample pushed, and {@link QtAnalysis#of} summarizes them. By default a beat comes back within 256
 * s; see {@link #delaySeconds}.
 */
public final class QtStream {
  private static final long MOST_SAMPLES_IN_FLIGHT = 6_000_000;

  private static final int PIECE_SAMPLES = 1 << 16;

  private final Pipeline pipeline;
  private final Chunker chunker;
  private final SampleBuffer samples;
  private final int mostInFlight;

  private long chunk;
  private boolean finished;

  /** The first push settles whose R peaks count. */
  private boolean detects;

  private @Nullable GivenPeaks given;

  QtStream(
      Pipeline pipeline, Chunker chunker, SampleBuffer samples, long firstChunk, boolean parallel) {
    this.pipeline = pipeline;
    this.chunker = chunker;
    this.samples = samples;
    chunk = firstChunk;
    samples.startAt(chunker.chunk(firstChunk).start());
    double seconds = chunker.beforeSeconds() + chunker.seconds() + chunker.afterSeconds();
    long fitting = (long) (MOST_SAMPLES_IN_FLIGHT / (samples.leadCount() * samples.fs() * seconds));
    mostInFlight =
        parallel
            ? (int) Math.max(1, Math.min(2L * Runtime.getRuntime().availableProcessors(), fitting))
            : 0;
  }

  /**
   * {@return the most signal, in seconds, that can follow a beat before it is given back} By
   * default that is a chunk plus 16 s, 256 s in all. With an executor it is a few chunks more.
   */
  public double delaySeconds() {
    return (mostInFlight + 1.0) * chunker.seconds() + chunker.afterSeconds();
  }

  /**
   * Takes the next samples.
   *
   * @param block any number of them, as {@code [lead][sample]}; they are copied
   * @return the beats that have become final, which is mostly none
   * @throws IllegalArgumentException if the block has another number of leads, or they differ in
   *     length
   * @throws IllegalStateException after {@link #finish}, or after a push with R peaks
   */
  public List<Beat> push(double[][] block) {
    int length = checked(block);
    if (given != null) {
      throw new IllegalStateException(
          "this stream takes its R peaks from the caller; push them with every block");
    }
    detects = true;
    return take(block, length);
  }

  /**
   * Takes the next samples with your own R peaks. The stream then finds none itself, and gives one
   * beat for each.
   *
   * @param block any number of samples, as {@code [lead][sample]}; they are copied
   * @param rPeaks those found since the last push, if any, in rising order and counted from the
   *     stream's first sample. They may lag up to 10 s behind the block.
   * @return the beats that have become final, which is mostly none
   * @throws IllegalArgumentException as {@link #push(double[][])} does, and if a peak does not
   *     rise, lies after the block, or comes too late
   * @throws IllegalStateException after {@link #finish}, or after a push without R peaks
   */
  public List<Beat> push(double[][] block, long[] rPeaks) {
    int length = checked(block);
    takePeaks(rPeaks, samples.length() + length);
    return take(block, length);
  }

  private void takePeaks(long[] rPeaks, long end) {
    requireOpen();
    Require.notNull("rPeaks", rPeaks);
    if (detects) {
      throw new IllegalStateException(
          "this stream finds its own R peaks; give yours from the first block on");
    }
    GivenPeaks peaks = given == null ? new GivenPeaks() : given;
    peaks.add(rPeaks, chunker.chunk(chunk).from(), end);
    given = peaks;
  }

  /**
   * {@return the same as for the views' samples in arrays}
   *
   * @param block one view for each lead, of one length
   * @throws IllegalArgumentException as for arrays
   */
  public List<Beat> push(SampleView[] block) {
    return inPieces(block, this::push);
  }

  /**
   * {@return the same with your own R peaks}
   *
   * @param block one view for each lead, of one length
   * @param rPeaks as for arrays
   * @throws IllegalArgumentException as for arrays
   */
  public List<Beat> push(SampleView[] block, long[] rPeaks) {
    long end = samples.length() + SampleView.asLeads(samples.fs(), block).length();
    Require.within("block.length", block.length, samples.leadCount(), samples.leadCount());
    takePeaks(rPeaks, end);
    return inPieces(block, piece -> take(piece, piece[0].length));
  }

  private List<Beat> inPieces(SampleView[] block, Function<double[][], List<Beat>> push) {
    int length = (int) SampleView.asLeads(samples.fs(), block).length();
    List<Beat> beats = new ArrayList<>();
    for (long from = 0; from == 0 || from < length; from += PIECE_SAMPLES) {
      int first = (int) from;
      int end = (int) Math.min(length, from + PIECE_SAMPLES);
      beats.addAll(
          push.apply(
              Arrays.stream(block)
                  .map(lead -> lead.range(first, end).toArray())
                  .toArray(double[][]::new)));
    }
    return beats;
  }

  private int checked(double[][] block) {
    int length = EcgChecks.block(block, samples.leadCount());
    requireOpen();
    return length;
  }

  private List<Beat> take(double[][] block, int length) {
    List<Beat> beats = new ArrayList<>();
    for (int done = 0; done < length; ) {
      Chunk next = chunker.chunk(chunk);
      done = samples.fill(block, done, length, next.end());
      if (samples.length() == next.end()) {
        start(next);
        samples.forgetBefore(chunker.chunk(++chunk).start());
        beats.addAll(pipeline.collect(mostInFlight));
      }
    }
    return beats;
  }

  /**
   * Ends the recording.
   *
   * @return all remaining beats
   * @throws IllegalStateException if it has been called before
   */
  public List<Beat> finish() {
    requireOpen();
    finished = true;
    start(chunker.last(chunk, samples.length()));
    return pipeline.collect(0);
  }

  private void requireOpen() {
    if (finished) {
      throw new IllegalStateException("the stream is finished");
    }
  }

  private void start(Chunk next) {
    pipeline.start(next, samples.since(next.start()), given == null ? null : given.within(next));
  }
}
