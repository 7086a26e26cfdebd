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
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A command's text files. They appear together at the end or not at all, and never replace an
 * input, any other recording, a reader's corrections or a study's table.
 */
public final class Outputs implements Closeable {
  private static final Pattern TEXT_FILE = Pattern.compile("(?i).*\\.(csv|tsv|txt|html?|json)");
  private final Map<Path, PendingFile> files = new LinkedHashMap<>();
  private final List<PendingFile> pages = new ArrayList<>();
  private final Set<String> ownHeaders = new HashSet<>();
  private final Set<Path> inputs = new LinkedHashSet<>();

  /** A table with one of the own headers may be replaced. */
  public Outputs(Collection<Path> inputs, Collection<String> ownHeaders) {
    this.ownHeaders.addAll(ownHeaders);
    this.inputs.addAll(inputs);
  }

  /** Starts a file with some text, unless no target is given. Failing here spares a long run. */
  public void open(@Nullable Path target, String start) throws IOException {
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
    try {
      files.put(target, new PendingFile(target, List.of()));
    } catch (IOException e) {
      throw CommandFailure.of(target, PendingFile.explain(e));
    }
    write(target, start);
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
    if (Files.exists(target)) {
      try (InputStream old = Files.newInputStream(target)) {
        if (!new String(old.readNBytes(startOfItsLike.length()), StandardCharsets.UTF_8)
            .equals(startOfItsLike)) {
          throw CommandFailure.of(
              target,
              "this file was not written by ecgqt and is never replaced; give the output another name");
        }
      }
    }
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
    if (Replacing.holdsFindings(target, ownHeaders)) {
      throw CommandFailure.of(
          target,
          "this looks like a reader's corrections or a study's table, and is never replaced; give the output a name of its own");
    }
    if (Replacing.holdsRecording(target)) {
      throw CommandFailure.of(
          target,
          "this looks like a recording, and is never replaced; give the output a name of its own");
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
