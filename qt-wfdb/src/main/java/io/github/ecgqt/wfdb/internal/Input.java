package io.github.ecgqt.wfdb.internal;

import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.RecordingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A file to be opened, with what the caller said about it.
 *
 * @param name its name without a folder
 * @param file its content
 * @param storage the files beside it, and where warnings go
 * @param options what the caller said
 */
public record Input(String name, Bytes file, Storage storage, ReadOptions options) {
  public static final String GIVE_RATE = "give the sampling rate with --fs (ReadOptions.withFs)";

  public static Input of(String name, Storage storage, ReadOptions options)
      throws RecordingException {
    return new Input(name, storage.open(name), storage, options);
  }

  /** NaN unless it is given. */
  public double fs() {
    return options.fs();
  }

  public @Nullable Charset charset() {
    return options.charset().orElse(null);
  }

  public char decimalMark() {
    return options.decimalMark().orElse(Numbers.UNKNOWN_MARK);
  }

  public boolean hasExtension(String extension) {
    return name.toLowerCase(Locale.ROOT).endsWith("." + extension);
  }

  /** Up to so many of the first bytes, each as one character. */
  public String head(int count) throws RecordingException {
    return new String(file.head(count), StandardCharsets.ISO_8859_1);
  }

  public void warn(String warning) {
    storage.warn(file, warning);
  }

  /** The given rate, or else the file's own. For formats that need not state one. */
  public double rateOr(double own, String whyNone) throws RecordingException {
    double fs = fs();
    if (Double.isNaN(fs)) {
      if (Double.isFinite(own) && own > 0) {
        return own;
      }
      throw new RecordingException(file, "the rate is unknown, as " + whyNone + "; " + GIVE_RATE);
    }
    if (differ(fs, own)) {
      warn("the file gives " + own + " Hz, but the given rate of " + fs + " Hz is used");
    }
    return fs;
  }

  /** Whether two rates are known, and are not the same one rounded. */
  public static boolean differ(double rate, double other) {
    return Math.abs(rate / other - 1) > 0.005;
  }
}
