package io.github.ecgqt.cli.internal.command;

import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.cli.internal.page.EvaluationReport;
import io.github.ecgqt.cli.internal.page.FindingsView;
import io.github.ecgqt.cli.internal.result.AnalysisOptions;
import io.github.ecgqt.cli.internal.result.Findings;
import io.github.ecgqt.cli.internal.result.ReferenceRecord;
import io.github.ecgqt.cli.internal.result.RhythmCounts;
import io.github.ecgqt.cli.internal.run.Batch;
import io.github.ecgqt.cli.internal.run.Outputs;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.delineate.BeatMarks;
import io.github.ecgqt.delineate.CompleteDelineator;
import io.github.ecgqt.delineate.TEndMethod;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.eval.Marker;
import io.github.ecgqt.eval.Noise;
import io.github.ecgqt.eval.NoiseTest;
import io.github.ecgqt.eval.RecordScore;
import io.github.ecgqt.filter.Resampler;
import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.RecordingException;
import io.github.ecgqt.wfdb.Recordings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "evaluate",
    description =
        "Score methods against the manual marks of the QT Database, LUDB, RDB or MIT-BIH.",
    sortOptions = false)
public final class EvaluateCommand implements Callable<Integer> {
  private static final double NOISE_SECONDS = 60;
  private static final double NOISE_SNR_DB = 12;
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The database's folder.")
  private Path folder = Path.of("");

  @Option(
      names = "--method",
      paramLabel = "M",
      completionCandidates = AnalysisOptions.MethodNames.class,
      description = "Repeatable: ${COMPLETION-CANDIDATES}. Default: the first.")
  private List<String> methods = new ArrayList<>();

  @Option(
      names = "--own-beats",
      description = "Let yilmaz, chesnokov and ohmuta find their own beats and onsets.")
  private boolean ownBeats;

  @Option(names = "--noise", description = "Also run Ohmuta's noise test.")
  private boolean noise;

  @Option(
      names = "--nstdb",
      paramLabel = "DIR",
      description = "Also add the recorded noise in this folder, at 12 dB.")
  private @Nullable Path noiseFolder;

  @Option(
      names = "--report",
      paramLabel = "OUT.html",
      description = "Write Bland-Altman plots, histograms and the tables.")
  private @Nullable Path report;

  @Option(names = "--json", description = "Print JSON instead of tables.")
  private boolean json;

  private final Map<String, Marker> markers = new LinkedHashMap<>();

  @Override
  public Integer call() throws IOException {
    for (String name : methods.isEmpty() ? TEndMethods.names().subList(0, 1) : methods) {
      TEndMethod method = AnalysisOptions.method(name);
      markers.put(
          name.toLowerCase(Locale.ROOT),
          ownBeats && method instanceof CompleteDelineator complete
              ? Marker.withOwnBeats(complete)
              : Marker.of(method));
    }
    List<ReferenceRecord> records = ReferenceRecord.under(folder);
    Findings findings = new Findings();
    Set<ReferenceRecord> scored = ConcurrentHashMap.newKeySet();
    try (Batch batch = new Batch(spec.commandLine().getErr());
        Outputs outputs = new Outputs(List.of())) {
      outputs.openPage(report);
      batch.run(
          records,
          (record, progress) -> {
            Findings one = evaluate(record);
            scored.add(record);
            progress.accept(1);
            return one;
          },
          findings::addAll);
      FindingsView view = new FindingsView(findings);
      spec.commandLine().getOut().print(json ? view.json() : view.text());
      if (report != null && batch.anySucceeded()) {
        outputs.write(
            report,
            new EvaluationReport(
                    findings, records.stream().collect(Collectors.partitioningBy(scored::contains)))
                .html());
        outputs.commit();
      }
      return batch.exitCode();
    }
  }

  private Findings evaluate(ReferenceRecord record) throws IOException {
    Findings findings = new Findings();
    try (Recording recording = Recordings.open(record.header())) {
      double fs = recording.channels().get(0).fs();
      double[][] leads = new double[recording.channels().size()][];
      for (int lead = 0; lead < leads.length; lead++) {
        leads[lead] = recording.read(lead);
      }
      if (record.kind() == ReferenceRecord.Kind.MITDB) {
        double[][] alike =
            Arrays.stream(leads)
                .filter(lead -> lead.length == leads[0].length)
                .toArray(double[][]::new);
        findings.rhythm.addAll(
            RhythmCounts.of(QtAnalyzer.withDefaults().analyze(alike, fs).beats(), record.labels()));
        for (Map.Entry<String, Marker> marker : markers.entrySet()) {
          findings.beats.put(
              marker.getKey(),
              record.countBeats(marker.getValue().mark(new double[][] {leads[0]}, fs), fs));
        }
      } else {
        compareMarks(record, leads, fs, record.manual(recording.channels()), findings);
      }
      testNoise(
          Arrays.copyOf(leads[0], (int) Math.min(leads[0].length, NOISE_SECONDS * fs)),
          fs,
          findings);
    }
    return findings;
  }

  private void compareMarks(
      ReferenceRecord record,
      double[][] leads,
      double fs,
      List<List<BeatMarks>> manual,
      Findings findings)
      throws RecordingException {
    List<List<BeatMarks>> ecgpuwave =
        leads.length == 2 && record.has("pu0") && record.has("pu1")
            ? List.of(record.marks("pu0", fs), record.marks("pu1", fs))
            : List.of();
    markers.forEach(
        (name, marker) -> {
          List<List<BeatMarks>> byLead =
              Arrays.stream(leads).map(lead -> marker.mark(new double[][] {lead}, fs)).toList();
          findings.add(
              new Findings.Comparison(record.kind(), name, Findings.MANUAL),
              RecordScore.of(
                  byLead, manual.size() == 1 ? marker.mark(leads, fs) : List.of(), fs, manual));
          if (!ecgpuwave.isEmpty()) {
            findings.add(
                new Findings.Comparison(record.kind(), name, "ecgpuwave"),
                RecordScore.of(byLead, List.of(), fs, ecgpuwave));
          }
        });
    if (record.has("q2c")) {
      // The second cardiologist marked fewer beats, so those are the ones to compare on.
      findings.add(
          new Findings.Comparison(record.kind(), "first cardiologist", "second cardiologist"),
          RecordScore.of(manual, List.of(), fs, List.of(record.marks("q2c", fs))));
    }
  }

  private void testNoise(double[] signal, double fs, Findings findings) throws RecordingException {
    Map<String, double[]> noises = new LinkedHashMap<>();
    if (noise) {
      for (Noise kind : Noise.values()) {
        noises.put(Words.key(kind), kind.generate(signal.length, fs, Arrays.hashCode(signal)));
      }
    }
    for (Path file :
        noiseFolder == null
            ? List.<Path>of()
            : Stream.of("bw", "em", "ma").map(noiseFolder::resolve).toList()) {
      try (Recording recorded = Recordings.open(file)) {
        Channel channel = recorded.channels().get(0);
        int count = (int) Math.min((double) channel.length(), NOISE_SECONDS * channel.fs());
        // The end of each noise record is the part that the network was not trained on.
        noises.put(
            "nstdb_" + recorded.name(),
            Noise.scaled(
                signal,
                Resampler.of(channel.fs(), fs)
                    .withHeldEdges()
                    .apply(recorded.read(0, channel.length() - count, count)),
                NOISE_SNR_DB));
      }
    }
    markers.forEach(
        (method, marker) ->
            noises.forEach(
                (name, samples) ->
                    findings.noise.put(
                        List.of(method, name),
                        List.of(NoiseTest.run(marker, signal, fs, samples)))));
  }
}
