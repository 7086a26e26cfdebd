package io.github.ecgqt.wfdb.internal;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Collection;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;

/**
 * An output that appears whole or not at all: it is written under another name, and then moved. It
 * keeps the permissions of a file that it replaces, and replaces none that is read-only. Not
 * thread-safe.
 */
public final class PendingFile implements Closeable {
  /** Those that a program which is killed must remove. */
  private static final Set<Path> UNFINISHED = ConcurrentHashMap.newKeySet();

  private final Path target;
  private final Path temporary;
  private final OutputStream unbuffered;
  private OutputStream stream;
  private Writer writer;

  /** Starts the file, unless it would replace an input under any name, or is read-only. */
  public PendingFile(Path target, Collection<Path> inputs) throws IOException {
    boolean replaces = Files.isRegularFile(target);
    for (Path input : inputs) {
      if (replaces && Files.exists(input) && Files.isSameFile(input, target)) {
        throw new FileSystemException(
            target.toString(), null, "this is an input and is never replaced; choose another name");
      }
    }
    if (replaces && isReadOnly(target)) {
      throw new FileSystemException(
          target.toString(),
          null,
          "this file is read-only and is never replaced; choose another name");
    }
    if (Files.isDirectory(target)) {
      throw new FileSystemException(target.toString(), null, "this is a folder; name a file");
    }
    this.target = replaces ? target.toRealPath() : target;
    String name =
        ".ecgqt-"
            + Long.toHexString(new SplittableRandom().nextLong() ^ System.nanoTime())
            + ".tmp";
    temporary =
        isDevice()
            ? Path.of(System.getProperty("java.io.tmpdir"), name)
            : this.target.resolveSibling(name);
    UNFINISHED.add(temporary);
    try {
      unbuffered = Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW);
    } catch (IOException e) {
      UNFINISHED.remove(temporary);
      throw e;
    }
    if (replaces) {
      takePermissions();
    }
    stream = new BufferedOutputStream(unbuffered, 1 << 16);
    writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
  }

  /** Moving a file over another needs no right to that one, and root has every right. */
  private static boolean isReadOnly(Path file) throws IOException {
    PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    return !Files.isWritable(file)
        || (posix != null
            && !posix.readAttributes().permissions().contains(PosixFilePermission.OWNER_WRITE));
  }

  /** Before any content is written, since the old file may have been private. */
  private void takePermissions() {
    try {
      PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
      Files.setPosixFilePermissions(temporary, old.permissions());
      PosixFileAttributeView view =
          Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (IOException | UnsupportedOperationException expected) {
      // Not every file system has permissions, and only root may give a file away.
    }
  }

  /** Removes every file that is still being written. For a program's shutdown hook. */
  public static void discardAll() {
    for (Path file : UNFINISHED) {
      try {
        Files.deleteIfExists(file);
      } catch (IOException expected) {
        // The process is ending, and there is nobody to tell.
      }
    }
  }

  /** Writes out what is buffered. With several files, do this for all before any is committed. */
  public void finish() throws IOException {
    writer.close();
    // Thousands may wait for their commit, so the buffers go. Writing still fails, as this stream
    // is closed.
    stream = unbuffered;
    writer = Writer.nullWriter();
    writer.close();
  }

  /** A pipe or a device must be written to, and not replaced. */
  private boolean isDevice() {
    return Files.exists(target) && !Files.isRegularFile(target);
  }

  /** Where binary content goes. */
  public OutputStream stream() {
    return stream;
  }

  /** Where UTF-8 text goes. */
  public Writer writer() {
    return writer;
  }

  /** Makes the file appear. */
  public void commit() throws IOException {
    finish();
    if (isDevice()) {
      try (OutputStream device = Files.newOutputStream(target, StandardOpenOption.WRITE)) {
        Files.copy(temporary, device);
      }
    } else {
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** Discards the content, unless it was committed. */
  @Override
  public void close() throws IOException {
    try {
      unbuffered.close();
    } finally {
      Files.deleteIfExists(temporary);
      UNFINISHED.remove(temporary);
    }
  }

  /** The cause of a failure and its remedy, without the file's name. */
  public static String explain(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder; check the path";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied; check the rights on the file and its folder";
    }
    String reason =
        failure instanceof FileSystemException known ? known.getReason() : failure.getMessage();
    return reason != null && reason.contains(";")
        ? reason
        : reason + "; check the path and the disk";
  }
}
