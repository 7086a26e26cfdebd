package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyCommandTest {
  @TempDir Path folder;

  private interface Line {
    String of(int subject, String treatment, int hour);
  }

  /** Six subjects take both treatments, with an ECG at the hours 0 to 8. */
  private Path table(String header, Line line) throws IOException {
    List<String> lines = new ArrayList<>(List.of(header));
    for (int subject = 0; subject < 6; subject++) {
      for (String treatment : List.of("Drug", "Placebo")) {
        for (int hour = 0; hour <= 8; hour++) {
          lines.add(line.of(subject, treatment, hour));
        }
      }
    }
    return Files.write(folder.resolve("study.csv"), lines);
  }

  private static double effect(String treatment, int hour) {
    return treatment.equals("Drug") && hour == 2 ? 20 : 0;
  }

  private static String cells(Object... cells) {
    return Stream.of(cells).map(Object::toString).collect(Collectors.joining(","));
  }

  @Test
  void readsTheLongFormOfCdisc() throws IOException {
    Path table =
        table(
            "USUBJID,TRTA,ATPTN,PARAMCD,AVAL",
            (subject, treatment, hour) ->
                Stream.of(
                        cells("QT", 400 + subject + effect(treatment, hour)),
                        "RR,1000",
                        cells("PR", 160 + effect(treatment, hour) / 2))
                    .map(value -> cells(subject, treatment, hour, value))
                    .collect(Collectors.joining("\n")));
    String out = Run.ok("study", table);
    assertEquals(20, Run.number(out, "Peak ddQTc"), 1e-9);
    assertEquals(10, Run.number(out, "ddPR is"), 1e-9);
  }

  @Test
  void anIndividualCorrectionSeesThroughAChangeOfRate() throws IOException {
    // QT goes with RR to the power 0.2, and the drug only speeds the heart.
    Path table =
        table(
            "subject,treatment,time,QT,RR",
            (subject, treatment, hour) ->
                IntStream.range(0, 3)
                    .map(replicate -> 850 + 100 * replicate - 10 * (int) effect(treatment, hour))
                    .mapToObj(
                        rr -> cells(subject, treatment, hour, 400 * Math.pow(rr / 1000.0, 0.2), rr))
                    .collect(Collectors.joining("\n")));
    String fixed = Run.ok("study", table);
    assertTrue(
        Run.number(fixed, "Peak ddQTc") > 10 && fixed.contains("--correction individual"), fixed);
    assertEquals(
        0, Run.number(Run.ok("study", table, "--correction", "individual"), "Peak ddQTc"), 0.01);
  }

  @Test
  void reportsAssaySensitivityAndItsOwnLimits() throws IOException {
    Random random = new Random(1);
    Path table =
        table(
            "subject,treatment,time,QT,RR,conc",
            (subject, treatment, hour) ->
                cells(
                    subject,
                    treatment,
                    hour,
                    400 + effect(treatment, hour) + random.nextGaussian(),
                    1000,
                    effect(treatment, hour) * (1 + subject / 100.0)));
    Path report = folder.resolve("study.html");
    String out =
        Run.ok("study", table, "--positive-control", "drug", "--at", "10", "--report", report);
    assertTrue(out.contains("Assay sensitivity is shown"), out);
    assertEquals(10, Run.number(out, "concentration of 10\\S* it gives"), 1);
    assertTrue(Files.readString(report).contains("not validated for a regulatory submission"));
    Run.of("study", table, "--positive-control", "moxi").assertFailed(2, "moxi", "Drug, Placebo");
  }

  @Test
  void mergesSpellingsAndSaysSo() throws IOException {
    List<String> spellings = List.of("Caféine", "Cafe\u0301ine", "CAFÉINE.");
    Run run =
        Run.of(
            "study",
            table(
                "subject,treatment,time,QT,RR",
                (subject, treatment, hour) ->
                    cells(
                        subject,
                        treatment.replace("Drug", spellings.get(hour % 3)),
                        hour,
                        400 + effect(treatment, hour),
                        1000)));
    assertEquals(20, Run.number(run.out(), "Peak ddQTc"), 1e-9);
    assertTrue(run.err().contains("taken to be the same"), run.err());
  }

  /** Twenty minutes, with the dose in the middle. */
  private String holter(String name, int seed, double laterQtMs) throws IOException {
    SyntheticEcg ecg =
        SyntheticEcg.withDefaults()
            .withFs(250)
            .withSeconds(600)
            .withHeartRateBpm(60)
            .withRrSdMs(0)
            .withSeed(seed);
    double[] x =
        DoubleStream.of(400, laterQtMs)
            .flatMap(qt -> Arrays.stream(ecg.withQtMs(qt).generate().lead(0)))
            .toArray();
    Recordings.write(
        Recordings.of(name, List.of(new Channel("II", "mV", 250, x.length)), new double[][] {x}),
        folder.resolve(name + ".hea"));
    return name + ".hea";
  }

  @Test
  void cutsHoltersIntoHoursAroundTheDose() throws IOException {
    List<String> lines =
        new ArrayList<>(List.of("subject,treatment,recording,dose_time,time,conc"));
    for (int i = 0; i < 2; i++) {
      lines.add(cells(i, "Drug", holter("d" + i, i, 430), 1 / 6.0, 0.5, 100 + i));
      lines.add(cells(i, "Placebo", holter("p" + i, 2 + i, 400), 1 / 6.0, "", ""));
    }
    String json = Run.ok("study", Files.write(folder.resolve("holters.csv"), lines), "--json");
    assertEquals(0.5, Run.number(json, "delta_delta_qtc.*?time_h\":"));
    assertEquals(30, Run.number(json, "delta_delta_qtc.*?value\":"), 3);
    assertEquals(100.5, Run.number(json, "delta_delta_qtc.*?concentration\":"));
    assertTrue(json.contains("neural-tangent"), json);
  }
}
