package io.github.ecgqt.cli.internal.command;

import io.github.ecgqt.QtAnalyzer;
import io.github.ecgqt.cli.internal.page.Article;
import io.github.ecgqt.cli.internal.page.ReportFiles;
import io.github.ecgqt.cli.internal.result.CorrectionFiles;
import io.github.ecgqt.cli.internal.result.Part;
import io.github.ecgqt.cli.internal.result.RecordingAnalyzer;
import io.github.ecgqt.cli.internal.result.Result;
import io.github.ecgqt.cli.internal.run.Outputs;
import io.github.ecgqt.cli.internal.table.TerminalSummary;
import io.github.ecgqt.cli.internal.text.Fields;
import io.github.ecgqt.cli.internal.text.Words;
import io.github.ecgqt.delineate.TEndMethods;
import io.github.ecgqt.interval.QtcLimits;
import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.synthetic.SyntheticRecording;
import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.Recording;
import io.github.ecgqt.wfdb.Recordings;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "demo", description = "Measure a built-in synthetic ECG, and write its report.")
public final class DemoCommand implements Callable<Integer> {
  private static final double TRUE_QT_MS = 410;
  private static final String NEXT = "Next, measure an ECG of your own:";

  @Spec private CommandSpec spec;

  @Option(names = "--report", paramLabel = "OUT.html", description = "Default: ${DEFAULT-VALUE}.")
  private Path report = Path.of("ecgqt-demo.html");

  @Override
  public Integer call() throws IOException {
    SyntheticRecording ecg =
        SyntheticEcg.withDefaults()
            .withSeconds(180)
            .withHeartRateBpm(66)
            .withRrSdMs(25)
            .withQtMs(TRUE_QT_MS)
            .withUHeightMv(0.02)
            .withEctopicEvery(11)
            .withLeads(4)
            .withNoiseMv(0.012)
            .generate();
    double[][] leads = ecg.leads();
    List<Channel> channels =
        Stream.of("II", "I", "aVR", "aVF")
            .map(name -> new Channel(name, "mV", ecg.fs(), leads[0].length))
            .toList();
    try (Recording recording = Recordings.of("demo", channels, leads);
        Outputs outputs = new Outputs(List.of())) {
      Result result =
          new RecordingAnalyzer(
                  QtAnalyzer.withDefaults(),
                  TEndMethods.names().get(0),
                  Map.of(),
                  false,
                  Optional.empty(),
                  CorrectionFiles.NONE,
                  QtcLimits.withDefaults())
              .measure(
                  recording,
                  Path.of(recording.name()),
                  List.of(0, 1, 2, 3),
                  Part.WHOLE,
                  share -> {});
      String truth =
          "This ECG is synthetic. Its true QT is "
              + Words.ms(TRUE_QT_MS)
              + ", and ecgqt measures "
              + Words.ms(result.summary().qtMs())
              + ".";
      spec.commandLine().getOut().print(TerminalSummary.of(result) + truth + "\n");
      ReportFiles pages = new ReportFiles(report, 1, outputs);
      pages.add(Article.of(result, null), truth);
      pages.finish(Fields.of("next", NEXT).and("command", nextCommand()));
      outputs.commit();
    }
    spec.commandLine()
        .getOut()
        .print("Its report is in " + report + "\n" + NEXT + "\n  " + nextCommand() + "\n");
    return 0;
  }

  /** It starts as this run did: with the launcher, or else with the jar. */
  private static String nextCommand() {
    String launcher = System.getProperty("ecgqt.launcher");
    String classPath = System.getProperty("java.class.path");
    return (launcher != null
            ? inShell(launcher)
            : classPath.matches("[^" + File.pathSeparator + "]*\\.jar")
                ? "java -jar " + inShell(classPath)
                : "ecgqt")
        + " measure YOUR-ECG --report report.html";
  }

  private static String inShell(String path) {
    return path.matches("[\\w./:\\\\+-]*") ? path : "'" + path.replace("'", "'\\''") + "'";
  }
}
