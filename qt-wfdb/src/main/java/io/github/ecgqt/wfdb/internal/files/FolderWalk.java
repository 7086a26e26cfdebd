package io.github.ecgqt.wfdb.internal.files;

import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.Storage;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Gathers the files under a folder on disk. Hidden folders and links to folders are not entered.
 */
public final class FolderWalk {
  private final Map<String, Path> files = new TreeMap<>();
  private final Consumer<RecordingException> unreadable;
  private final Consumer<String> skipped;

  private FolderWalk(Consumer<RecordingException> unreadable, Consumer<String> skipped) {
    this.unreadable = unreadable;
    this.skipped = skipped;
  }

  /**
   * Goes on past a subfolder that cannot be listed. It tells, in English, of what it passes over
   * although that may be meant for a recording.
   */
  public static List<Path> recordingsUnder(
      Path folder, Consumer<RecordingException> unreadable, Consumer<String> skipped)
      throws RecordingException {
    FolderWalk walk = new FolderWalk(unreadable, skipped);
    try {
      walk.collect(folder, "");
    } catch (IOException e) {
      throw Problems.from(folder, e);
    }
    return walk.recordings();
  }

  private List<Path> recordings() {
    Set<String> found =
        new HashSet<>(
            Folders.recordingsAmong(
                files.keySet(),
                path -> Files.newInputStream(Objects.requireNonNull(files.get(path)))));
    List<Path> recordings = new ArrayList<>();
    files.forEach(
        (path, file) -> {
          boolean isOfNote =
              !Folders.nameOf(path).startsWith(".")
                  && !files.containsKey(Storage.stem(path) + ".hea");
          if (found.contains(path)) {
            recordings.add(file);
          } else if (isOfNote && file.toFile().length() == 0) {
            skipped.accept(file + ": this file is empty, and is skipped");
          } else if (isOfNote && path.toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
            skipped.accept(
                file
                    + ": this workbook does not look like a recording, and is skipped; name it to have it read");
          }
        });
    Collections.sort(recordings);
    return List.copyOf(recordings);
  }

  private void collect(Path folder, String prefix) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
      listing.forEach(entries::add);
    } catch (DirectoryIteratorException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    Collections.sort(entries);
    for (Path entry : entries) {
      String name = String.valueOf(entry.getFileName());
      if (Files.isRegularFile(entry)) {
        files.put(prefix + name, entry);
      } else if (!name.startsWith(".")) {
        enter(entry, prefix + name + "/");
      }
    }
  }

  private void enter(Path entry, String prefix) {
    try {
      BasicFileAttributes kind =
          Files.readAttributes(entry, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      if (kind.isDirectory()) {
        collect(entry, prefix);
      } else if (kind.isSymbolicLink()) {
        // A link may lead to other patients' files, or back to its own folder.
        skipped.accept(
            entry
                + (Files.isDirectory(entry)
                    ? ": this link to a folder is skipped; name it as an input of its own"
                    : ": this link leads to no file, and is skipped"));
      }
    } catch (IOException e) {
      unreadable.accept(Problems.from(entry, e));
    }
  }
}
