package io.github.ecgqt.wfdb.internal;

/** What a file may claim before it is refused. The formats page of the manual lists them too. */
public final class Limits {
  public static final int CHANNELS = 1024;
  public static final long SAMPLES = 1_500_000_000L;
  public static final int SAMPLES_PER_FRAME = 1 << 16;
  public static final int SEGMENTS = 100_000;
  public static final int LINE_CHARS = 1 << 16;
  public static final int HEADER_BYTES = 4 << 20;
  public static final int ANNOTATION_BYTES = 64 << 20;
  public static final int TABLE_BYTES = 64 << 20;
  public static final double LONGEST_TIME_JUMP_SECONDS = 86_400;

  private Limits() {}
}
