package io.github.ecgqt.wfdb.internal;

import io.github.ecgqt.wfdb.RecordingException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Random access to one file, on disk or in memory. A file on disk is opened when first read. */
public final class Bytes {
  private final String label;
  private final long size;
  private final @Nullable Path path;
  private final byte[] content;
  private @Nullable FileChannel channel;

  private Bytes(String label, long size, @Nullable Path path, byte[] content) {
    this.label = label;
    this.size = size;
    this.path = path;
    this.content = content;
  }

  public static Bytes of(String label, byte[] content) {
    return new Bytes(label, content.length, null, content);
  }

  public static Bytes of(Path path) throws RecordingException {
    try {
      long size = Files.size(path);
      if (!Files.isRegularFile(path)) {
        throw new RecordingException(path, "not a regular file; name a file on disk");
      }
      return new Bytes(path.toString(), size, path, new byte[0]);
    } catch (IOException e) {
      throw Problems.from(path, e);
    }
  }

  public long size() {
    return size;
  }

  /** Reads up to {@code count} bytes from the start. */
  public byte[] head(int count) throws RecordingException {
    return read(0, (int) Math.min(count, size));
  }

  public byte[] all(int limit) throws RecordingException {
    if (size > limit) {
      throw Problems.atOffset(
          label,
          limit,
          "the file is longer than one of its kind may be; check that it is the right file");
    }
    return head(limit);
  }

  public byte[] read(long position, int count) throws RecordingException {
    if (position + count > size) {
      throw Problems.truncated(label, size, position + count);
    }
    if (path == null) {
      return Arrays.copyOfRange(content, (int) position, (int) position + count);
    }
    ByteBuffer buffer = ByteBuffer.allocate(count);
    try {
      if (channel == null) {
        channel = FileChannel.open(path);
      }
      while (buffer.hasRemaining()) {
        if (channel.read(buffer, position + buffer.position()) < 0) {
          throw Problems.truncated(label, position + buffer.position(), position + count);
        }
      }
    } catch (IOException e) {
      throw Problems.from(label, e);
    }
    return buffer.array();
  }

  /** Gives the file handle back. A later read takes a new one. */
  public void release() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException expected) {
      // Nothing was written, so nothing can be lost.
    } finally {
      channel = null;
    }
  }

  @Override
  public String toString() {
    return label;
  }

  /** A range as a stream, whose failures are {@link RecordingException}s. */
  public InputStream stream(long from, long to) {
    return new InputStream() {
      private long at = from;

      @Override
      public int read() throws IOException {
        return at < to ? Bytes.this.read(at++, 1)[0] & 0xff : -1;
      }

      @Override
      public int read(byte[] out, int offset, int length) throws IOException {
        int count = (int) Math.min(length, to - at);
        if (count <= 0) {
          return length == 0 ? 0 : -1;
        }
        System.arraycopy(Bytes.this.read(at, count), 0, out, offset, count);
        at += count;
        return count;
      }
    };
  }
}
