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

  /** Of all leads of a cart's file or an array, which are decoded when it is opened. */
  public static final int DECODED_SAMPLES = 100_000_000;

  /** Of an SCP-ECG or Philips file, a lead's Base64, and a deflated DICOM data set. */
  public static final int PACKED_BYTES = 16 << 20;

  /** Compressed arrays may grow by this factor, beyond {@link #PACKED_BYTES}. */
  public static final int INFLATION = 100;

  public static final int NESTING = 64;

  /** Elements, items or variables that are held at once. */
  public static final int NODES = 100_000;

  public static final int XML_TEXT_CHARS = 8 << 20;
  public static final int XML_TOKEN_BYTES = 2 << 20;
  public static final int MARKS = 600_000;

  private Limits() {}
}
