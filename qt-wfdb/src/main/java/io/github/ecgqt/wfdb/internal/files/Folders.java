package io.github.ecgqt.wfdb.internal.files;

import io.github.ecgqt.wfdb.FileOpener;
import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.Limits;
import io.github.ecgqt.wfdb.internal.Storage;
import io.github.ecgqt.wfdb.internal.format.foreign.ForeignFiles;
import io.github.ecgqt.wfdb.internal.format.wfdb.WfdbHeader;
import io.github.ecgqt.wfdb.internal.format.wfdb.WfdbSource;
import io.github.ecgqt.wfdb.internal.format.xlsx.Workbook;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Decides which of many files are recordings, wherever they are kept. */
public final class Folders {
  private static final Pattern EXTENSIONS =
      Pattern.compile(".*\\.(hea|edf|bdf|ecg|ishne|scp|dcm|mat|np[yz]|csv|tsv|txt)");
  private static final Pattern DOCUMENTS =
      Pattern.compile(
          "\\..*|dicomdir|(readme|notes|changelog|sha256sums|md5sums|records|.*licen[sc]e)\\.txt");

  /** The tables that {@code ecgqt measure} writes start so, and are often left among its inputs. */
  static final String OWN_TABLE = "record,channel,lead,";

  private static final Pattern FINDING =
      Pattern.compile(
          "(?i)(?<![a-z])(?:qt|u?subj|treat|trt|extrt|randid|scope|paramcd|egtestcd|recording|file)");

  static final int SNIFFED_BYTES = 1 << 15;
  private static final int FEWEST_SHEET_ROWS = 200;

  private Folders() {}

  /** The paths are those below the folder that is listed, or whole. */
  public static List<String> recordingsAmong(Collection<String> paths, FileOpener opener) {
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

  public static String folderOf(String path) {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }

  public static String nameOf(String path) {
    return path.substring(folderOf(path).length());
  }

  static List<String> filesNamedBy(String header, FileOpener opener) {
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
      if (Workbook.recognizes(input)) {
        return !name.startsWith("~$") && holdsSamples(path, opener);
      }
      // A copy of a header under another name is no further recording.
      return byExtension
          ? !input.head(OWN_TABLE.length()).equals(OWN_TABLE)
          : !WfdbSource.recognizes(input) && hasSignature(input);
    } catch (RecordingException unreadable) {
      return byExtension;
    }
  }

  /** Most workbooks beside recordings are lists of them, or a study's table. */
  private static boolean holdsSamples(String workbook, FileOpener opener)
      throws RecordingException {
    Input sheet =
        Workbook.asText(
            Input.of(
                nameOf(workbook),
                Storage.in(folderOf(workbook), opener, Limits.TABLE_BYTES),
                ReadOptions.withDefaults()),
            true);
    List<String> rows = sheet.head(Limits.LINE_CHARS).lines().toList();
    return rows.size() >= FEWEST_SHEET_ROWS
        && 2 * rows.stream().filter(row -> row.matches("[-+\\d.:eET]+(?:\\t.*)?")).count()
            > rows.size()
        && !FINDING.matcher(rows.get(0)).find();
  }

  static Input sniff(String path, FileOpener opener) throws RecordingException {
    return Input.of(
        nameOf(path),
        Storage.in(folderOf(path), opener, SNIFFED_BYTES),
        ReadOptions.withDefaults());
  }

  static boolean hasSignature(Input input) throws RecordingException {
    return Formats.byContent(input).isPresent() || ForeignFiles.isEcg(input);
  }
}
