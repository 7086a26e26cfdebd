package io.github.ecgqt.common.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * Cuts a recording into chunks. Each starts on an even second, where the detector's frames and the
 * resampler start anew, so a beat's marks do not depend on the cut.
 *
 * @param fs the sampling rate in Hz
 * @param seconds the time whose beats a chunk gives
 * @param beforeSeconds the context before that time
 * @param afterSeconds the context after it
 * @param firstSeconds where the first chunk's time starts
 */
public record Chunker(
    double fs, int seconds, double beforeSeconds, double afterSeconds, double firstSeconds) {
  /** Enough for the filters to settle, and for the thresholds and neighbours of the last beat. */
  private static final int AFTER_SECONDS = 16;

  /** More, for the marks of the beats by which the first ones are judged. It costs no delay. */
  private static final int BEFORE_SECONDS = 32;

  /**
   * So many samples keep the context's cost and the memory low, unless that is under two minutes.
   */
  private static final double ARRAY_SAMPLES = 500_000;

  private static final int LEAST_ARRAY_SECONDS = 120;

  /** Chunks of an even number of seconds, with all the context that a beat can use. */
  public static Chunker of(double fs, int seconds) {
    return new Chunker(EcgChecks.rate(fs), seconds, BEFORE_SECONDS, AFTER_SECONDS, 0);
  }

  /** The chunks that are fastest for a signal in memory. */
  public static Chunker forArrays(double fs) {
    return of(fs, Math.max(LEAST_ARRAY_SECONDS, 2 * (int) (ARRAY_SAMPLES / (2 * fs))));
  }

  /** Chunks of a total length that give up context for a short delay. */
  public static Chunker live(double fs, int seconds, int totalSeconds, double delaySeconds) {
    return new Chunker(
        fs, seconds, totalSeconds - seconds - delaySeconds, delaySeconds, -delaySeconds);
  }

  /** A chunk after which the recording goes on. */
  public Chunk chunk(long index) {
    double from = firstSeconds + (double) (index * seconds);
    return new Chunk(
        sampleAt(from - beforeSeconds),
        sampleAt(from),
        sampleAt(from + seconds),
        sampleAt(from + seconds + afterSeconds));
  }

  /** The chunk in which a recording of some length ends. It takes all beats that are left. */
  public Chunk last(long index, long length) {
    Chunk whole = chunk(index);
    return new Chunk(whole.start(), whole.from(), length, length);
  }

  public List<Chunk> covering(int length) {
    List<Chunk> chunks = new ArrayList<>();
    while (chunk(chunks.size()).end() <= length) {
      chunks.add(chunk(chunks.size()));
    }
    chunks.add(last(chunks.size(), length));
    return chunks;
  }

  /**
   * Chunks that leave out what lies far from every peak, so that a few beats of a day are cheap.
   */
  public List<Chunk> around(int[] rPeaks, int length) {
    EcgChecks.beats(length, fs, rPeaks);
    List<Chunk> chunks = new ArrayList<>();
    for (int first = 0, last = 0; first < rPeaks.length; first = ++last) {
      while (last + 1 < rPeaks.length
          && rPeaks[last + 1] - rPeaks[first] < seconds * fs
          && rPeaks[last + 1] - rPeaks[last] < (beforeSeconds + afterSeconds) * fs) {
        last++;
      }
      long start = sampleAt(2 * Math.floor((rPeaks[first] / fs - beforeSeconds) / 2));
      long to = rPeaks[last] + 1L;
      chunks.add(
          new Chunk(start, rPeaks[first], to, Math.min(length, to + (long) (afterSeconds * fs))));
    }
    return chunks;
  }

  private long sampleAt(double time) {
    return Math.max(0, Math.round(time * fs));
  }
}
