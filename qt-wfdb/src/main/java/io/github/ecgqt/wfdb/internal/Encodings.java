package io.github.ecgqt.wfdb.internal;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** Asks juniversalchardet how bytes become text. */
public final class Encodings {
  private Encodings() {}

  /** A byte-order mark wins over a given encoding, and that over the detector's. */
  public static Charset of(byte[] head, @Nullable Charset given) {
    // The detector knows UTF-16 only by its mark, which some carts and loggers leave out.
    if (head.length > 3
        && (head[0] == 0) != (head[1] == 0)
        && (head[0] == 0) == (head[2] == 0)
        && (head[1] == 0) == (head[3] == 0)) {
      return head[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    if (given != null && UniversalDetector.detectCharsetFromBOM(Arrays.copyOf(head, 4)) == null) {
      return given;
    }
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(head);
    detector.dataEnd();
    String name = detector.getDetectedCharset();
    // What follows a head of ASCII may be any UTF-8. Windows-1252 keeps unknown bytes apart.
    return head.length == 0 || "US-ASCII".equals(name)
        ? StandardCharsets.UTF_8
        : Charset.forName(name != null && Charset.isSupported(name) ? name : "windows-1252");
  }

  /** Says so if an encoding had to be guessed. */
  public static void warnOfGuess(Input input, Charset used) {
    if (input.charset() == null && !used.name().startsWith("UTF")) {
      input.warn(
          "the text is not Unicode and is read as "
              + used.name()
              + "; if names look wrong, give --encoding (ReadOptions.withCharset)");
    }
  }
}
