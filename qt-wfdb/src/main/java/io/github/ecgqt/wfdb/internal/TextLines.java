package io.github.ecgqt.wfdb.internal;

import io.github.ecgqt.wfdb.RecordingException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a text file in any common encoding, each of bounded length. */
public final class TextLines {
  private static final int BLOCK = 1 << 16;
  private static final Pattern OPEN_QUOTE = Pattern.compile("(?:^|[,;\\t])\"[^\"]*+$");
  private final Bytes file;
  private final CharsetDecoder decoder;
  private final boolean joinsQuoted;
  private final CharBuffer chars = CharBuffer.allocate(BLOCK).flip();
  private final StringBuilder line = new StringBuilder();
  private long position;
  private long number;
  private int longestLine = Limits.LINE_CHARS;

  /** A byte-order mark wins over a given charset. A quoted cell may span lines if so asked. */
  public TextLines(Bytes file, @Nullable Charset given, boolean joinsQuoted)
      throws RecordingException {
    this.file = file;
    this.joinsQuoted = joinsQuoted;
    decoder =
        Encodings.of(file.head(BLOCK), given)
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE);
  }

  public Charset charset() {
    return decoder.charset();
  }

  public TextLines withLongestLine(int chars) {
    longestLine = chars;
    return this;
  }

  /** The number of the line last returned, from 1. */
  public long number() {
    return number;
  }

  public @Nullable String next() throws RecordingException {
    if (peek() < 0) {
      return null;
    }
    line.setLength(0);
    appendLine();
    while (joinsQuoted && line.indexOf("\"") >= 0 && peek() >= 0 && hasOpenQuote()) {
      line.append(' ');
      appendLine();
    }
    return line.toString();
  }

  private boolean hasOpenQuote() {
    return line.chars().filter(c -> c == '"').count() % 2 == 1 && OPEN_QUOTE.matcher(line).find();
  }

  private void appendLine() throws RecordingException {
    number++;
    for (int c = peek(); c >= 0; c = peek()) {
      chars.get();
      if (c == '\n' || c == '\r') {
        skipRestOfBreak(c);
        return;
      }
      if (c == 0) {
        throw Problems.atLine(
            file,
            number,
            "this is not text, nor of a format that is read; for a WFDB record, name its .hea file");
      }
      if (line.length() == longestLine) {
        throw Problems.atLine(
            file,
            number,
            "the line is longer than "
                + longestLine
                + " characters; put each sample on a row of its own");
      }
      // Neither a byte-order mark nor the end-of-file mark of DOS is content.
      if (c != '\ufeff' && c != 0x1a) {
        line.append((char) c);
      }
    }
  }

  /** Also takes CR CR LF, which Python's csv module writes on Windows, as one break. */
  private void skipRestOfBreak(int first) throws RecordingException {
    if (first == '\r' && peek() == '\r' && chars.remaining() > 1 && chars.charAt(1) == '\n') {
      chars.get();
    }
    if (first == '\r' && peek() == '\n') {
      chars.get();
    }
  }

  private int peek() throws RecordingException {
    if (chars.remaining() < 2 && position < file.size()) {
      ByteBuffer bytes =
          ByteBuffer.wrap(file.read(position, (int) Math.min(BLOCK / 2, file.size() - position)));
      decoder.decode(bytes, chars.compact(), position + bytes.limit() == file.size());
      position += bytes.position();
      chars.flip();
    }
    return chars.hasRemaining() ? chars.charAt(0) : -1;
  }
}
