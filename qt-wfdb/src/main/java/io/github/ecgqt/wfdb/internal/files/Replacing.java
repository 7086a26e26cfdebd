package io.github.ecgqt.wfdb.internal.files;

import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.Storage;
import io.github.ecgqt.wfdb.internal.format.aecg.AecgWriter;
import io.github.ecgqt.wfdb.internal.format.text.TextWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Decides which files an output must not replace. */
public final class Replacing {

  private Replacing() {}

  /** Refuses a file that holds anything, unless its start is what the output itself would write. */
  public static void requireLayout(Path target, Predicate<String> isOwnStart) throws IOException {
    if (Files.isRegularFile(target)
        && Files.size(target) > 0
        && !isOwnStart.test(
            new String(sniff(target).file().head(Folders.SNIFFED_BYTES), StandardCharsets.UTF_8))) {
      throw new RecordingException(
          target,
          "this file has another layout than the output, and is never replaced; remove it first, or choose another name");
    }
  }

  private static Input sniff(Path file) throws RecordingException {
    return Folders.sniff(String.valueOf(file.getFileName()), name -> Files.newInputStream(file));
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
    List<String> names = source.channels().stream().map(Channel::name).toList();
    requireLayout(
        target,
        start ->
            switch (extension) {
              case ".csv" -> start.startsWith(TextWriter.heading(source) + "0,");
              case ".edf" ->
                  start.matches("(?s)0 {7}X X X X {73}Startdate \\S+ X X X .*")
                      && hasChannels(target, names);
              case ".hea" ->
                  start
                          .lines()
                          .skip(1)
                          .allMatch(
                              line -> line.matches("\\S+\\.dat (?:16|32)\\S* \\S+\\(-?\\d+\\).*"))
                      && hasChannels(target, names);
              default -> AecgWriter.couldHaveWritten(start);
            });
  }

  /** A format may cut a name short. */
  private static boolean hasChannels(Path file, List<String> names) {
    Storage storage = Storage.beside(file);
    try {
      Input input =
          Input.of(String.valueOf(file.getFileName()), storage, ReadOptions.withDefaults());
      List<Channel> old = Formats.of(input).reader().apply(input).channels();
      return old.size() == names.size()
          && IntStream.range(0, names.size())
              .allMatch(i -> names.get(i).startsWith(old.get(i).name()));
    } catch (RecordingException notOurs) {
      return false;
    } finally {
      storage.close();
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
