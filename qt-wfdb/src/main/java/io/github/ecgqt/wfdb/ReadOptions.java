package io.github.ecgqt.wfdb;

import io.github.ecgqt.wfdb.internal.Arguments;
import io.github.ecgqt.wfdb.internal.Numbers;
import java.nio.charset.Charset;
import java.time.LocalDateTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a delimited text file or an array may fail to say about itself. Immutable. */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS =
      new ReadOptions(Double.NaN, null, Numbers.UNKNOWN_MARK, null, null, null);
  private final double fs;
  private final @Nullable Charset charset;
  private final char decimalMark;
  private final @Nullable LocalDateTime start;
  private final @Nullable String sheet;
  private final @Nullable String leadColumn;

  private ReadOptions(
      double fs,
      @Nullable Charset charset,
      char decimalMark,
      @Nullable LocalDateTime start,
      @Nullable String sheet,
      @Nullable String leadColumn) {
    this.start = start;
    this.sheet = sheet;
    this.leadColumn = leadColumn;
    this.fs = fs;
    this.charset = charset;
    this.decimalMark = decimalMark;
  }

  /** {@return options that take everything from the file} */
  public static ReadOptions withDefaults() {
    return DEFAULTS;
  }

  /**
   * {@return a copy with the rate of text files and arrays; the other formats keep their own}
   *
   * @param fs the sampling rate in Hz
   */
  public ReadOptions withFs(double fs) {
    if (!Arguments.isPositive(fs)) {
      throw new IllegalArgumentException("fs is " + fs + ", but must be above 0 Hz");
    }
    return new ReadOptions(fs, charset, decimalMark, start, sheet, leadColumn);
  }

  /**
   * {@return a copy with the encoding of text that has no byte-order mark}
   *
   * @param charset the encoding
   */
  public ReadOptions withCharset(Charset charset) {
    return new ReadOptions(fs, charset, decimalMark, start, sheet, leadColumn);
  }

  /**
   * {@return a copy with the decimal mark}
   *
   * @param decimalMark a point or a comma
   */
  public ReadOptions withDecimalMark(char decimalMark) {
    if (decimalMark != '.' && decimalMark != ',') {
      throw new IllegalArgumentException(
          "decimalMark is '" + decimalMark + "', but must be '.' or ','");
    }
    return new ReadOptions(fs, charset, decimalMark, start, sheet, leadColumn);
  }

  /**
   * {@return a copy with the time of the first sample, for a file of any format that states none}
   *
   * @param start the local date and time
   * @throws IllegalArgumentException if it is null
   */
  public ReadOptions withStart(LocalDateTime start) {
    Arguments.notNull("start", start);
    return new ReadOptions(fs, charset, decimalMark, start, sheet, leadColumn);
  }

  /**
   * {@return a copy that reads one sheet of a workbook}
   *
   * @param sheet its name, or its number from 1
   * @throws IllegalArgumentException if it is null
   */
  public ReadOptions withSheet(String sheet) {
    Arguments.notNull("sheet", sheet);
    return new ReadOptions(fs, charset, decimalMark, start, sheet, leadColumn);
  }

  /**
   * {@return a copy that says which column of a table names each row's lead}
   *
   * @param leadColumn its name, its number from 1, or {@code none} if each row is one time
   * @throws IllegalArgumentException if it is null
   */
  public ReadOptions withLeadColumn(String leadColumn) {
    Arguments.notNull("leadColumn", leadColumn);
    return new ReadOptions(fs, charset, decimalMark, start, sheet, leadColumn);
  }

  /** {@return the given sheet} */
  public Optional<String> sheet() {
    return Optional.ofNullable(sheet);
  }

  /** {@return the given column of leads} */
  public Optional<String> leadColumn() {
    return Optional.ofNullable(leadColumn);
  }

  /** {@return the given rate in Hz, or NaN} */
  public double fs() {
    return fs;
  }

  /** {@return the given encoding} */
  public Optional<Charset> charset() {
    return Optional.ofNullable(charset);
  }

  /** {@return the given decimal mark} */
  public Optional<Character> decimalMark() {
    return Optional.of(decimalMark).filter(mark -> mark != Numbers.UNKNOWN_MARK);
  }

  /** {@return the given start} */
  public Optional<LocalDateTime> start() {
    return Optional.ofNullable(start);
  }
}
