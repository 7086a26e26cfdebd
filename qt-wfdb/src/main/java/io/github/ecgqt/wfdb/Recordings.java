package io.github.ecgqt.wfdb;

import io.github.ecgqt.wfdb.internal.Arguments;
import io.github.ecgqt.wfdb.internal.Format;
import io.github.ecgqt.wfdb.internal.Input;
import io.github.ecgqt.wfdb.internal.Problems;
import io.github.ecgqt.wfdb.internal.SampleSource;
import io.github.ecgqt.wfdb.internal.Storage;
import io.github.ecgqt.wfdb.internal.files.FolderWalk;
import io.github.ecgqt.wfdb.internal.files.Folders;
import io.github.ecgqt.wfdb.internal.files.Formats;
import io.github.ecgqt.wfdb.internal.files.Replacing;
import io.github.ecgqt.wfdb.internal.format.aecg.AecgWriter;
import io.github.ecgqt.wfdb.internal.format.edf.EdfWriter;
import io.github.ecgqt.wfdb.internal.format.text.TextWriter;
import io.github.ecgqt.wfdb.internal.format.wfdb.WfdbWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Opens, lists and writes recordings.
 *
 * <p>The format is told from the content: WFDB, EDF, EDF+, BDF, ISHNE, HL7 aECG, DICOM, SCP-ECG, GE
 * MUSE and CardioSoft, Philips XML, FHIR, MATLAB, NumPy, Excel or delimited text. Of a cart's file,
 * the rhythm strip is read, in mV, and nothing that names the patient. Opening checks the header
 * against the file's size, so a truncated file fails at once; a Holter that was cut short is read
 * as far as it goes, with a warning. A header cannot name a file outside its own folder tree.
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
    Arguments.notNull("path", path);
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
    Arguments.notNull("path", path);
    Arguments.notNull("options", options);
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
    Arguments.notNull("name", name);
    Arguments.notNull("files", files);
    Arguments.notNull("options", options);
    return open(mainFile(name, files::containsKey), Storage.of(files), options);
  }

  /**
   * Opens a recording that is kept elsewhere. Each file that it consists of is read into memory.
   *
   * @param path its main file; for WFDB, the header
   * @param opener gives the content of that file and of those that it names
   * @param options the rate, encoding or decimal mark
   * @return the recording
   * @throws RecordingException if it is missing, damaged or ambiguous
   */
  public static Recording open(String path, FileOpener opener, ReadOptions options)
      throws RecordingException {
    Arguments.notNull("path", path);
    Arguments.notNull("opener", opener);
    Arguments.notNull("options", options);
    return open(
        Folders.nameOf(path),
        Storage.in(Folders.folderOf(path), opener, Integer.MAX_VALUE),
        options);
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
      Input input = Input.of(name, storage, options);
      Format format = Formats.of(input);
      SampleSource source = format.reader().apply(input);
      if (!Double.isNaN(input.fs()) && input.fs() != source.channels().get(0).fs()) {
        input.warn("the file states its own rate, so the given one is not used");
      }
      if (options.start().isPresent() && source.start().isPresent()) {
        input.warn("the file states its own start, so the given one is not used");
      }
      return new Recording(Storage.stem(name), format.name(), source, storage, options.start());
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
    Arguments.notNull("name", name);
    Arguments.notNull("channels", channels);
    Arguments.notNull("samples", samples);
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
    return new Recording(name, "memory", source, Storage.of(Map.of()), Optional.empty());
  }

  /**
   * Finds the recordings in a folder and its subfolders, by extension or by their first bytes.
   * Hidden files, read-me and licence files, the command's own tables, and the files that a WFDB
   * header names are left out.
   *
   * @param folder where to look
   * @return their main files, sorted by path
   * @throws RecordingException if the folder or a subfolder cannot be listed
   */
  public static List<Path> list(Path folder) throws RecordingException {
    Arguments.notNull("folder", folder);
    List<RecordingException> unreadable = new ArrayList<>();
    List<Path> found = FolderWalk.recordingsUnder(folder, unreadable::add, skipped -> {});
    if (!unreadable.isEmpty()) {
      throw unreadable.get(0);
    }
    return found;
  }

  /**
   * Finds the recordings among files that are kept elsewhere, by the rules of {@link #list(Path)}.
   * It reads WFDB headers, and the first bytes of other files.
   *
   * @param paths all the files; leave out those of hidden folders
   * @param opener gives their content
   * @return the main files, sorted, each for {@link #open(String, FileOpener, ReadOptions)}
   */
  public static List<String> list(Collection<String> paths, FileOpener opener) {
    Arguments.notNull("paths", paths);
    Arguments.notNull("opener", opener);
    return Folders.recordingsAmong(paths, opener);
  }

  /**
   * Writes a recording, whole or not at all. A file of the recording itself is never replaced, nor
   * a signal file that another header uses, a read-only file, a reader's corrections, a study's
   * table, or a recording that this method could not have written. A file that is replaced keeps
   * its permissions.
   *
   * @param recording what to write
   * @param target a name that ends in {@code .csv}, {@code .edf}, {@code .xml} for HL7 aECG, or
   *     {@code .hea}, which also writes a {@code .dat} file
   * @return what the format could not keep, such as precision; empty if nothing was lost
   * @throws RecordingException if the recording cannot be read, or the target not written
   */
  public static List<String> write(Recording recording, Path target) throws RecordingException {
    Arguments.notNull("recording", recording);
    Arguments.notNull("target", target);
    String name = String.valueOf(target.getFileName());
    String extension = name.substring(Storage.stem(name).length()).toLowerCase(Locale.ROOT);
    if (!extension.matches("\\.(?:csv|edf|hea|xml)")) {
      throw new IllegalArgumentException(
          "target is " + target + ", but must end in .csv, .edf, .hea or .xml");
    }
    try {
      Replacing.requireUnused(
          extension.equals(".hea") ? target.resolveSibling(Storage.stem(name) + ".dat") : target,
          target);
      Replacing.requireLike(target, extension, recording);
      List<String> losses =
          new ArrayList<>(
              switch (extension) {
                case ".csv" -> TextWriter.write(recording, target);
                case ".edf" -> EdfWriter.write(recording, target);
                case ".hea" -> WfdbWriter.write(recording, target);
                default -> AecgWriter.write(recording, List.of(), target);
              });
      if (!extension.equals(".xml") && !recording.annotationSets().isEmpty()) {
        losses.add("the file's own marks and measurements are left out; aECG (.xml) keeps them");
      }
      losses.addAll(recording.unread());
      return losses;
    } catch (IOException e) {
      throw Problems.from(target, e);
    }
  }

  /**
   * Writes a recording as HL7 aECG, with the annotations that it has and further ones.
   *
   * @param recording what to write
   * @param added sets in samples of its ECG leads. A device's are credited to this library, and
   *     their QTc to Bazett.
   * @param target the file; if sets are added, it replaces only one that was written so for the
   *     same recording
   * @return what the format could not keep; empty if nothing was lost
   * @throws RecordingException if the recording cannot be read, or the target not written
   */
  public static List<String> writeAecg(Recording recording, List<AnnotationSet> added, Path target)
      throws RecordingException {
    Arguments.notNull("recording", recording);
    Arguments.notNull("added", added);
    Arguments.notNull("target", target);
    try {
      return Stream.concat(
              AecgWriter.write(recording, List.copyOf(added), target).stream(),
              recording.unread().stream())
          .toList();
    } catch (IOException e) {
      throw Problems.from(target, e);
    }
  }
}
