package io.github.ecgqt.cli.internal.run;

import io.github.ecgqt.wfdb.ReadOptions;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.internal.CsvCells;
import io.github.ecgqt.wfdb.internal.files.FolderWalk;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what a text file does not. */
public final class InputOptions {
  @Option(names = "--fs", paramLabel = "HZ", description = "Sampling rate of text files.")
  private @Nullable Double fs;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Encoding of text that is not Unicode, such as windows-1251.")
  private @Nullable Charset encoding;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "Decimal mark of text files, '.' or ',', where it is ambiguous.")
  private @Nullable Character decimalMark;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook, by its name or number.")
  private @Nullable String sheet;

  @Option(
      names = "--lead-column",
      paramLabel = "NAME",
      description = "The column that names each row's lead, by its name or number, or none.")
  private @Nullable String leadColumn;

  public ReadOptions readOptions() {
    ReadOptions options = ReadOptions.withDefaults();
    if (fs != null && (fs <= 0 || !Double.isFinite(fs))) {
      throw CommandFailure.usage(
          "--fs is " + CsvCells.number(fs) + ", but the sampling rate must be above 0 Hz");
    }
    if (decimalMark != null && decimalMark != '.' && decimalMark != ',') {
      throw CommandFailure.usage("--decimal is '" + decimalMark + "', but must be '.' or ','");
    }
    options = fs == null ? options : options.withFs(fs);
    options = encoding == null ? options : options.withCharset(encoding);
    options = sheet == null ? options : options.withSheet(sheet);
    options = leadColumn == null ? options : options.withLeadColumn(leadColumn);
    return decimalMark == null ? options : options.withDecimalMark(decimalMark);
  }

  /** The recordings that an argument stands for. */
  static List<Path> expand(
      Path input, Consumer<RecordingException> unreadable, Consumer<String> skipped)
      throws RecordingException {
    if (!Files.isDirectory(input) || Files.isRegularFile(Path.of(input + ".hea"))) {
      return List.of(input);
    }
    List<Path> found = FolderWalk.recordingsUnder(input, unreadable, skipped);
    if (found.isEmpty()) {
      throw CommandFailure.of(
          input,
          "no recordings in this folder; it should hold WFDB, EDF, Holter, carts', array or text files");
    }
    return found;
  }
}
