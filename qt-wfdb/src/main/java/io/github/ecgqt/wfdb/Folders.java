package io.github.ecgqt.wfdb;

import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.Storage;
import io.github.ecgqt.wfdb.internal.format.foreign.ForeignFiles;
import io.github.ecgqt.wfdb.internal.format.wfdb.WfdbHeader;
import io.github.ecgqt.wfdb.internal.format.wfdb.WfdbSource;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Decides which of many files are recordings, wherever they are kept. */
final class Folders {
  private static final Pattern EXTENSIONS =
      Pattern.compile(".*\\.(hea|edf|bdf|ecg|ishne|scp|dcm|mat|np[yz]|csv|tsv|txt)");
  private static final Pattern DOCUMENTS =
      Pattern.compile(
          "\\..*|dicomdir|(readme|notes|changelog|sha256sums|md5sums|records|.*licen[sc]e)\\.txt");

  /** The tables that {@code ecgqt measure} writes start so, and are often left among its inputs. */
  private static final String OWN_TABLE = "record,channel,lead,";

  private static final int SNIFFED_BYTES = 1 << 15;
  private static final int FEWEST_NUMBERS = 20;
  private static final Pattern TOKEN = Pattern.compile("[^\\s,;|\"\\x00]+");

  private Folders() {}

  /** The paths are those below the folder that is listed, or whole. */
  static List<String> recordingsAmong(Collection<String> paths, FileOpener opener) {
    Set<String> all = new TreeSet<>(paths);
    Set<String> named = new HashSet<>();
    for (String path : all) {
      if (path.endsWith(".hea")) {
        filesNamedBy(path, opener).stream()
            .map(name -> folderOf(path) + name)
            .filter(other -> !other.equals(path))
            .forEach(named::add);
      }
    }
    return all.stream()
        .filter(
            path ->
                !named.contains(path)
                    && isRecording(path, all.contains(Storage.stem(path) + ".hea"), opener))
        .toList();
  }

  static String folderOf(String path) {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }

  static String nameOf(String path) {
    return path.substring(folderOf(path).length());
  }

  private static List<String> filesNamedBy(String header, FileOpener opener) {
    try {
      return WfdbHeader.filesNamedBy(Storage.in("", opener, Limits.HEADER_BYTES).open(header));
    } catch (RecordingException reportedWhenOpened) {
      return List.of();
    }
  }

  /** Signal and annotation files share their record's name, and can have any extension. */
  private static boolean isRecording(String path, boolean besideHeader, FileOpener opener) {
    String name = nameOf(path).toLowerCase(Locale.ROOT);
    if (DOCUMENTS.matcher(name).matches() || name.endsWith(".hea")) {
      return name.endsWith(".hea") && !name.startsWith(".");
    }
    boolean byExtension =
        EXTENSIONS.matcher(name).matches() && !(besideHeader && name.matches(".*\\.(?:ecg|mat)"));
    try {
      Input input = sniff(path, opener);
      // A copy of a header under another name is no further recording.
      return byExtension
          ? !input.head(OWN_TABLE.length()).equals(OWN_TABLE)
          : !WfdbSource.recognizes(input) && hasSignature(input);
    } catch (RecordingException unreadable) {
      return byExtension;
    }
  }

  private static Input sniff(String path, FileOpener opener) throws RecordingException {
    return ReadOptions.withDefaults()
        .applyTo(nameOf(path), Storage.in(folderOf(path), opener, SNIFFED_BYTES));
  }

  private static boolean hasSignature(Input input) throws RecordingException {
    return Formats.byContent(input).isPresent() || ForeignFiles.isEcg(input);
  }

  /**
   * By content alone, and even if it is damaged: it has a format's signature, or is text of mostly
   * numbers.
   */
  static boolean holdsRecording(Path file) throws RecordingException {
    Input input = sniff(String.valueOf(file.getFileName()), name -> Files.newInputStream(file));
    if (hasSignature(input)) {
      return true;
    }
    String text = input.head(SNIFFED_BYTES);
    List<String> tokens =
        TOKEN.matcher(text.substring(text.length() / 2)).results().map(MatchResult::group).toList();
    long numbers =
        tokens.stream().filter(token -> token.matches("[-+]?\\.?\\d[-+\\d.:eETZ]*")).count();
    boolean ours =
        text.startsWith(OWN_TABLE) || text.stripLeading().matches("(?s)<.*|[\\[{]\\s*[{\"].*");
    return !ours && 2 * numbers >= FEWEST_NUMBERS && 2 * numbers >= tokens.size();
  }

  /** Hidden folders are not entered. */
  static List<Path> recordingsUnder(Path folder, Consumer<RecordingException> unreadable)
      throws RecordingException {
    Map<String, Path> files = new HashMap<>();
    try {
      collect(folder, "", files, unreadable);
    } catch (IOException e) {
      throw Problems.from(folder, e);
    }
    FileOpener opener = path -> Files.newInputStream(Objects.requireNonNull(files.get(path)));
    return recordingsAmong(files.keySet(), opener).stream()
        .map(path -> Objects.requireNonNull(files.get(path)))
        .sorted()
        .toList();
  }

  private static void collect(
      Path folder, String prefix, Map<String, Path> files, Consumer<RecordingException> unreadable)
      throws IOException {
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
        try {
          if (Files.readAttributes(entry, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
              .isDirectory()) {
            collect(entry, prefix + name + "/", files, unreadable);
          }
        } catch (IOException e) {
          unreadable.accept(Problems.from(entry, e));
        }
      }
    }
  }

  /**
   * Refuses to replace a file that a header beside it names, unless that header is replaced too.
   */
  static void requireUnused(Path file, Path replacedHeader) throws IOException {
    if (!Files.isRegularFile(file)) {
      return;
    }
    try (DirectoryStream<Path> headers =
        Files.newDirectoryStream(file.toAbsolutePath().resolveSibling("."), "*.hea")) {
      for (Path header : headers) {
        boolean replaced =
            Files.exists(replacedHeader)
                && Files.exists(header)
                && Files.isSameFile(header, replacedHeader);
        if (!replaced
            && filesNamedBy("", name -> Files.newInputStream(header))
                .contains(String.valueOf(file.getFileName()))) {
          throw new RecordingException(
              file,
              "this is a signal file of "
                  + header.getFileName()
                  + " and is never replaced; choose another name");
        }
      }
    }
  }
}
