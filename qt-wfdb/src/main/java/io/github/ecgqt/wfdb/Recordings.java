package io.github.ecgqt.wfdb;

import io.github.ecgqt.wfdb.internal.Format;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.SampleSource;
import io.github.ecgqt.wfdb.internal.Storage;
import io.github.ecgqt.wfdb.internal.format.edf.EdfWriter;
import io.github.ecgqt.wfdb.internal.format.text.CsvWriter;
import io.github.ecgqt.wfdb.internal.format.wfdb.WfdbWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Opens, lists and writes recordings.
 *
 * <p>The format is told from the content: WFDB, EDF, EDF+, BDF, ISHNE or delimited text. Opening
 * checks the header against the file's size, so a truncated file fails at once. A header cannot
 * name a file outside its own folder tree.
 */
public final class Recordings {
  private Recordings() {}

  /**
   * Opens a file.
   *
   * @param path the file; for WFDB, the header with or without {@code .hea}, or its signal file
   * @return the recording, which the caller closes
   * @throws RecordingException if it is missing, damaged or ambiguous
   */
  public static Recording open(Path path) throws RecordingException {
    return open(path, ReadOptions.withDefaults());
  }

  /**
   * Opens a file, with what a text file may not say.
   *
   * @param path as for {@link #open(Path)}
   * @param options the rate, encoding or decimal mark
   * @return the recording, which the caller closes
   * @throws RecordingException if it is missing, damaged or ambiguous
   */
  public static Recording open(Path path, ReadOptions options) throws RecordingException {
    if (path.getFileName() == null) {
      throw new RecordingException(path, "not a regular file; name a file on disk");
    }
    String name =
        mainFile(
            path.getFileName().toString(),
            sibling -> Files.isRegularFile(path.resolveSibling(sibling)));
    return open(name, Storage.beside(path.resolveSibling(name)), options);
  }

  /**
   * Opens a recording that is held in memory, as in a Spark job or a web service.
   *
   * @param name the key of its main file; for WFDB, the header with or without {@code .hea}
   * @param files the content of each of its files by file name; the arrays are not copied
   * @param options the rate, encoding or decimal mark
   * @return the recording
   * @throws RecordingException if it is missing, damaged or ambiguous
   */
  public static Recording open(String name, Map<String, byte[]> files, ReadOptions options)
      throws RecordingException {
    return open(mainFile(name, files::containsKey), Storage.of(files), options);
  }

  private static String mainFile(String name, Predicate<String> exists) {
    if (name.matches(".*\\.(dat|mat)") && exists.test(Storage.stem(name) + ".hea")) {
      return Storage.stem(name) + ".hea";
    }
    return exists.test(name + ".hea") && !exists.test(name) ? name + ".hea" : name;
  }

  private static Recording open(String name, Storage storage, ReadOptions options)
      throws RecordingException {
    try {
      Input input = options.applyTo(name, storage);
      Format format = Formats.of(input);
      SampleSource source = format.reader().apply(input);
      if (!Double.isNaN(input.fs()) && input.fs() != source.channels().get(0).fs()) {
        input.warn("the file states its own rate, so the given one is not used");
      }
      return new Recording(Storage.stem(name), format.name(), source, storage);
    } catch (RecordingException e) {
      storage.close();
      throw e;
    }
  }

  /**
   * {@return a recording of samples in memory, to be written}
   *
   * @param name its name
   * @param channels at least one
   * @param samples one array per channel, of that channel's length; they are copied
   */
  public static Recording of(String name, List<Channel> channels, double[][] samples) {
    List<Channel> kept = List.copyOf(channels);
    long[] lengths = Arrays.stream(samples).mapToLong(row -> row.length).toArray();
    if (kept.isEmpty()
        || !Arrays.equals(lengths, kept.stream().mapToLong(Channel::length).toArray())) {
      throw new IllegalArgumentException(
          "samples has the lengths "
              + Arrays.toString(lengths)
              + ", but must match at least one channel: "
              + kept);
    }
    double[][] copy = Arrays.stream(samples).map(double[]::clone).toArray(double[][]::new);
    SampleSource source =
        new SampleSource() {
          @Override
          public List<Channel> channels() {
            return kept;
          }

          @Override
          public void read(int channel, long from, double[] out, int outFrom, int count) {
            System.arraycopy(copy[channel], (int) from, out, outFrom, count);
          }
        };
    return new Recording(name, "memory", source, Storage.of(Map.of()));
  }

  /**
   * Finds the recordings in a folder and its subfolders, by extension or by their first bytes.
   * Hidden files, read-me and licence files, and the segments of a WFDB record are left out.
   *
   * @param folder where to look
   * @return their main files, sorted by path
   * @throws RecordingException if the folder cannot be listed
   */
  public static List<Path> list(Path folder) throws RecordingException {
    return Folders.recordingsUnder(folder);
  }

  /**
   * Writes a recording, whole or not at all. A file of the recording itself is never replaced.
   *
   * @param recording what to write
   * @param target a name that ends in {@code .csv}, {@code .edf} or {@code .hea}; the last also
   *     writes a {@code .dat} file
   * @return what the format could not keep, such as precision; empty if nothing was lost
   * @throws RecordingException if the recording cannot be read, or the target not written
   */
  public static List<String> write(Recording recording, Path target) throws RecordingException {
    String name = String.valueOf(target.getFileName());
    try {
      return switch (name.substring(Storage.stem(name).length()).toLowerCase(Locale.ROOT)) {
        case ".csv" -> CsvWriter.write(recording, target);
        case ".edf" -> EdfWriter.write(recording, target);
        case ".hea" -> WfdbWriter.write(recording, target);
        default ->
            throw new IllegalArgumentException(
                "target is " + target + ", but must end in .csv, .edf or .hea");
      };
    } catch (IOException e) {
      throw Problems.from(target, e);
    }
  }
}
