package io.github.ecgqt.wfdb;

import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.Storage;
import io.github.ecgqt.wfdb.internal.format.wfdb.WfdbHeader;
import io.github.ecgqt.wfdb.internal.format.wfdb.WfdbSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the files of a folder that are recordings. */
final class Folders {
  private static final Pattern EXTENSIONS =
      Pattern.compile(".*\\.(hea|edf|bdf|ecg|ishne|csv|tsv|txt)");
  private static final Pattern DOCUMENTS =
      Pattern.compile(
          "\\..*|(readme|notes|changelog|sha256sums|md5sums|records|.*licen[sc]e)\\.txt");

  private Folders() {}

  static List<Path> recordingsUnder(Path folder) throws RecordingException {
    List<Path> found;
    // The trailing dot lets the walk enter a folder that is itself a link.
    try (Stream<Path> tree = Files.walk(folder.resolve("."))) {
      found =
          tree.map(file -> folder.resolve(".").relativize(file))
              .filter(file -> !("/" + file).contains("/."))
              .map(folder::resolve)
              .filter(Folders::isRecording)
              .sorted()
              .toList();
    } catch (IOException e) {
      throw Problems.from(folder, e);
    } catch (UncheckedIOException e) {
      throw Problems.from(folder, Objects.requireNonNull(e.getCause()));
    }
    Set<Path> segments =
        found.stream().flatMap(WfdbHeader::segmentHeaders).collect(Collectors.toSet());
    return found.stream().filter(file -> !segments.contains(file)).toList();
  }

  private static boolean isRecording(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    if (!Files.isRegularFile(file) || DOCUMENTS.matcher(name).matches()) {
      return false;
    }
    return EXTENSIONS.matcher(name).matches() || hasSignature(file);
  }

  /** A copy of a WFDB header under another name is no further recording. */
  private static boolean hasSignature(Path file) {
    Storage storage = Storage.beside(file);
    try {
      Input input = ReadOptions.withDefaults().applyTo(String.valueOf(file.getFileName()), storage);
      return !WfdbSource.recognizes(input) && Formats.byContent(input).isPresent();
    } catch (RecordingException unreadable) {
      return false;
    } finally {
      storage.close();
    }
  }
}
