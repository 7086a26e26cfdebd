package io.github.ecgqt.wfdb.internal.files;

import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Cells;
import io.github.ecgqt.wfdb.internal.Encodings;
import io.github.ecgqt.wfdb.internal.Format;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.format.aecg.AecgWriter;
import io.github.ecgqt.wfdb.internal.format.text.TextDialect;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Decides which files an output must not replace. */
public final class Replacing {
  private static final int FEWEST_NUMBERS = 20;
  private static final Pattern TOKEN = Pattern.compile("[^\\s,;|\"\\x00]+");
  private static final Pattern FINDING =
      Pattern.compile(
          "(?i)(?<![a-z])(?:qt|u?subj|treat|trt|extrt|randid|scope|paramcd|egtestcd|recording|file)");
  private static final int FEWEST_COLUMNS = 3;
  private static final int LINES_JUDGED = 20;
  private static final String OWN_LISTING = "line,subject,treatment,";

  private Replacing() {}

  private static Input sniff(Path file) throws RecordingException {
    return Folders.sniff(String.valueOf(file.getFileName()), name -> Files.newInputStream(file));
  }

  /**
   * By content alone, and even if it is damaged: it has a format's signature, or is text of mostly
   * numbers.
   */
  public static boolean holdsRecording(Path file) throws RecordingException {
    Input input = sniff(file);
    if (Folders.hasSignature(input)) {
      return true;
    }
    String text = input.head(Folders.SNIFFED_BYTES);
    List<String> tokens =
        TOKEN.matcher(text.substring(text.length() / 2)).results().map(MatchResult::group).toList();
    long numbers =
        tokens.stream().filter(token -> token.matches("[-+]?\\.?\\d[-+\\d.:eETZ]*")).count();
    boolean ours =
        text.startsWith(Folders.OWN_TABLE)
            || text.startsWith(OWN_LISTING)
            || text.stripLeading().matches("(?s)<.*|[\\[{]\\s*[{\"].*");
    return !ours && 2 * numbers >= FEWEST_NUMBERS && 2 * numbers >= tokens.size();
  }

  static boolean namesFindings(String heading) {
    return FINDING.matcher(heading).find();
  }

  /**
   * Whether it is a reader's corrections or a study's table. One with the first columns of an own
   * header is neither. The heading is the first line with several cells, as a title may stand above
   * it.
   */
  public static boolean holdsFindings(Path file, Collection<String> ownHeaders)
      throws RecordingException {
    byte[] head = sniff(file).file().head(Folders.SNIFFED_BYTES);
    String text = new String(head, Encodings.of(head, null)).replace("\ufeff", "");
    return !text.stripLeading().matches("(?s)[<\\[{].*")
        && text.lines()
            .limit(LINES_JUDGED)
            .map(
                line ->
                    Cells.split(line, TextDialect.delimiterOf(List.of(line))).stream()
                        .filter(cell -> !cell.isEmpty())
                        .toList())
            .filter(cells -> cells.size() >= FEWEST_COLUMNS)
            .takeWhile(
                cells ->
                    ownHeaders.stream()
                        .noneMatch(
                            own -> (own.strip() + ",").startsWith(String.join(",", cells) + ",")))
            .anyMatch(cells -> cells.stream().anyMatch(cell -> FINDING.matcher(cell).lookingAt()));
  }

  /** Refuses a target that holds something else than a writer of that extension gives. */
  public static void requireLike(Path target, String extension, Recording source)
      throws IOException {
    for (Path input : source.files()) {
      if (Files.exists(target) && Files.exists(input) && Files.isSameFile(input, target)) {
        // The writer has the better message.
        return;
      }
    }
    if (!Files.isRegularFile(target)) {
      return;
    }
    Input old = sniff(target);
    String format = Formats.byContent(old).map(Format::name).orElse("text");
    boolean isLike =
        switch (extension) {
          case ".csv" ->
              old.head("time_s,".length()).equals("time_s,") && !holdsFindings(target, List.of());
          case ".edf" -> format.equals("EDF");
          case ".hea" -> format.equals("WFDB");
          default -> AecgWriter.couldHaveWritten(old);
        };
    if (!isLike && (holdsRecording(target) || holdsFindings(target, List.of()))) {
      throw new RecordingException(
          target,
          "this is another program's recording, a reader's corrections or a study's table, and is never replaced; choose another name");
    }
  }

  /**
   * Refuses to replace a file that a header beside it names, unless that header is replaced too.
   */
  public static void requireUnused(Path file, Path replacedHeader) throws IOException {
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
            && Folders.filesNamedBy("", name -> Files.newInputStream(header))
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
