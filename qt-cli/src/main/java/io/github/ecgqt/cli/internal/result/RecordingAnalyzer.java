package io.github.ecgqt.cli.internal.result;

import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.cli.internal.run.CommandFailure;
import io.github.ecgqt.interval.Correction;
import io.github.ecgqt.interval.CorrectionException;
import io.github.ecgqt.interval.QtcLimits;
import io.github.ecgqt.twave.VcgMatrix;
import io.github.ecgqt.wfdb.Recording;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * How each recording of a run is measured.
 *
 * @param analyzer with the method
 * @param method its name
 * @param settings its settings
 * @param ownOnsets whether it gives the QRS onsets too
 * @param shapeMatrix that of the T wave's shape, if that is wanted
 * @param corrections the readers'
 * @param limits those of the category
 */
public record RecordingAnalyzer(
    QtAnalyzer analyzer,
    String method,
    Map<String, Object> settings,
    boolean ownOnsets,
    Optional<VcgMatrix> shapeMatrix,
    CorrectionFiles corrections,
    QtcLimits limits) {

  public Result measure(
      Recording recording,
      Path file,
      List<Integer> channels,
      Part wanted,
      DoubleConsumer progress) {
    ChannelSource source = new ChannelSource(recording, channels, progress);
    Part part = wanted.within(source.length() / source.fs(), file);
    long from = Math.round(part.fromSeconds() * source.fs());
    long to = Math.round(part.toSeconds() * source.fs());
    List<CorrectionFiles.Row> rows = corrections.of(file, channels);
    List<Correction> own = rows.stream().map(CorrectionFiles.Row::correction).toList();
    try {
      return new Result(
          recording,
          file.toString(),
          channels,
          part,
          this,
          own,
          corrections.acceptances(file, channels),
          analyzer.analyze(source, from, to, own));
    } catch (CorrectionException e) {
      throw rows.get(e.index()).line().failure(String.valueOf(e.getMessage()));
    } catch (IllegalArgumentException e) {
      throw CommandFailure.of(
          file,
          source.lead(0).name()
              + " cannot be analysed: "
              + e.getMessage()
              + "; check the rate and the lead");
    }
  }
}
