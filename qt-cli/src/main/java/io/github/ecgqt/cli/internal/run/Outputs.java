package io.github.ecgqt.cli.internal.run;

import io.github.ecgqt.wfdb.internal.CsvCells;
import io.github.ecgqt.wfdb.internal.PendingFile;
import io.github.ecgqt.wfdb.internal.files.Replacing;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A command's text files. They appear together at the end or not at all, and replace only a file of
 * their own layout that is no input.
 */
public final class Outputs implements Closeable {
  private static final Pattern TEXT_FILE = Pattern.compile("(?i).*\\.(csv|tsv|txt|html?|json)");
  private static final String PAGE_START =
      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">";

  private final Map<Path, PendingFile> files = new LinkedHashMap<>();
  private final List<PendingFile> pages = new ArrayList<>();
  private final Map<Path, String> folders = new HashMap<>();
  private final Set<Path> written = new HashSet<>();
  private final Set<Path> inputs = new LinkedHashSet<>();

  public Outputs(Collection<Path> inputs) {
    this.inputs.addAll(inputs);
  }

  /**
   * Starts a table, unless no target is given. An earlier release's lacks only the last columns.
   */
  public void openTable(@Nullable Path target, String header) throws IOException {
    open(
        target,
        start ->
            start
                .lines()
                .limit(1)
                .anyMatch(
                    old ->
                        (header.strip() + ",").startsWith(old + ",")
                            && 3 * old.length() > header.length()));
    write(target, header);
  }

  public void openPage(@Nullable Path target) throws IOException {
    open(target, start -> start.startsWith(PAGE_START) && start.contains("content=\"ecgqt\""));
  }

  /**
   * Once all is committed, removes the files of a folder that start so and were not written now.
   */
  public void own(Path folder, String startOfItsFiles) {
    folders.put(folder, startOfItsFiles);
  }

  private void removeStale(Path folder, String startOfItsFiles) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      for (Path file :
          all.filter(
                  one ->
                      !written.contains(one) && Files.isRegularFile(one, LinkOption.NOFOLLOW_LINKS))
              .toList()) {
        if (startsWith(file, startOfItsFiles)
            || (startsWith(file, PAGE_START + "<meta name=\"generator\" content=\"ecgqt\">")
                && file.toString().matches(".*-\\p{XDigit}{1,8}_*\\.html"))) {
          Files.delete(file);
        }
      }
    }
    try (Stream<Path> left = Files.list(folder)) {
      if (left.findAny().isEmpty() && !Files.isSymbolicLink(folder)) {
        Files.delete(folder);
      }
    }
  }

  private static boolean startsWith(Path file, String start) throws IOException {
    try (InputStream old = Files.newInputStream(file)) {
      return new String(old.readNBytes(start.length()), StandardCharsets.UTF_8).equals(start);
    }
  }

  /** Failing here spares a long run. */
  private void open(@Nullable Path target, Predicate<String> isOwnStart) throws IOException {
    if (target == null) {
      return;
    }
    if (files.keySet().stream()
        .anyMatch(
            other ->
                other.toAbsolutePath().normalize().equals(target.toAbsolutePath().normalize()))) {
      throw CommandFailure.usage(target + ": two outputs have this name; give each its own");
    }
    refuseInput(target);
    Replacing.requireLayout(target, isOwnStart);
    try {
      files.put(target, new PendingFile(target, List.of()));
    } catch (IOException e) {
      throw CommandFailure.of(target, PendingFile.explain(e));
    }
  }

  public void write(@Nullable Path target, String text) throws IOException {
    if (target != null) {
      try {
        Objects.requireNonNull(files.get(target)).writer().write(text);
      } catch (IOException e) {
        throw CommandFailure.of(target, PendingFile.explain(e));
      }
    }
  }

  public void write(Path target, Stream<List<String>> rows) throws IOException {
    try {
      rows.forEach(
          CsvCells.writer(Objects.requireNonNull(files.get(target)).writer())::writeRecord);
    } catch (UncheckedIOException e) {
      throw CommandFailure.of(target, PendingFile.explain(Objects.requireNonNull(e.getCause())));
    }
  }

  /**
   * Writes and closes one of many files, as they cannot all stay open. It replaces only its like.
   */
  public void writeWhole(Path target, String text, String startOfItsLike) throws IOException {
    Files.createDirectories(target.toAbsolutePath().resolveSibling(".").normalize());
    Replacing.requireLayout(target, start -> start.startsWith(startOfItsLike));
    written.add(target);
    PendingFile file = new PendingFile(target, List.of());
    pages.add(file);
    file.writer().write(text);
    file.finish();
  }

  /** Adds files that turned out to be part of an input. */
  public void protect(Collection<Path> more) {
    inputs.addAll(more);
  }

  public void commit() throws IOException {
    for (Map.Entry<Path, PendingFile> file : files.entrySet()) {
      refuseInput(file.getKey());
      try {
        file.getValue().finish();
      } catch (IOException e) {
        throw CommandFailure.of(file.getKey(), PendingFile.explain(e));
      }
    }
    for (PendingFile file : all()) {
      file.commit();
    }
    for (Map.Entry<Path, String> folder : folders.entrySet()) {
      if (Files.isDirectory(folder.getKey())) {
        removeStale(folder.getKey(), folder.getValue());
      }
    }
  }

  private List<PendingFile> all() {
    return Stream.concat(pages.stream(), files.values().stream()).toList();
  }

  private void refuseInput(Path target) throws IOException {
    if (!Files.isRegularFile(target)) {
      return;
    }
    Path real = target.toRealPath();
    // Signal and annotation files share their record's name, and not all of them are opened.
    boolean partOfRecord =
        !TEXT_FILE.matcher(real.toString()).matches()
            && Files.exists(Path.of(real.toString().replaceFirst("\\.[^./\\\\]*$", "") + ".hea"));
    for (Path input : inputs) {
      partOfRecord |= Files.exists(input) && Files.isSameFile(input, real);
    }
    if (partOfRecord) {
      throw CommandFailure.of(
          target,
          "this is an input or belongs to a record, and is never replaced; choose another name");
    }
  }

  /** Discards every file that was not committed, even if one of them fails. */
  @Override
  public void close() throws IOException {
    IOException failure = null;
    for (PendingFile file : all()) {
      try {
        file.close();
      } catch (IOException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }
}
