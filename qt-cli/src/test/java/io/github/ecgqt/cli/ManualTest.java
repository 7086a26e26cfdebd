package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.cli.internal.result.MarkConversion;
import io.github.ecgqt.synthetic.SyntheticEcg;
import io.github.ecgqt.synthetic.SyntheticRecording;
import io.github.ecgqt.wfdb.AnnotationFile;
import io.github.ecgqt.wfdb.Channel;
import io.github.ecgqt.wfdb.Recordings;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs each Java example of the README and the manual. CI runs the Spark job apart.
 */
class ManualTest {
  private static final Pattern EXAMPLE = Pattern.compile("(?s)```java\n(.*?)```");
  private static final String PROGRAM =
      """
    import io.github.ecgqt.*;
    import io.github.ecgqt.delineate.*;
    import io.github.ecgqt.eval.*;
    import io.github.ecgqt.filter.*;
    import io.github.ecgqt.interval.*;
    import io.github.ecgqt.monitor.*;
    import io.github.ecgqt.spectrum.*;
      import io.github.ecgqt.study.*;
      import io.github.ecgqt.synthetic.*;
    import io.github.ecgqt.twave.*;
    import io.github.ecgqt.wavelet.*;
    import io.github.ecgqt.wfdb.*;
    import java.nio.file.*;
    import java.util.*;
    import java.util.concurrent.*;
    public class Example {
      public static void run(double[] signal, double[][] leads, double fs, Path path) throws Exception {
    %s
      }
    }
    """;
  @TempDir Path scratch;

  @TestFactory
  Stream<DynamicTest> examplesRun() throws IOException {
    Path root = Path.of(System.getProperty("ecgqt.root"));
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page :
        Stream.concat(
                Stream.of(root.resolve("README.md")),
                Stream.of(
                        root.resolve("docs")
                            .toFile()
                            .listFiles((folder, name) -> name.endsWith(".md")))
                    .map(File::toPath)
                    .sorted())
            .toList()) {
      EXAMPLE
          .matcher(Files.readString(page))
          .results()
          .map(match -> match.group(1))
          .filter(code -> !code.contains("org.apache.spark"))
          .forEach(
              code ->
                  tests.add(
                      DynamicTest.dynamicTest(
                          page.getFileName() + ": " + code.lines().findFirst().orElseThrow(),
                          () -> run(code))));
    }
    assertTrue(tests.size() >= 10);
    return tests.stream();
  }

  private void run(String code) throws Exception {
    Path folder = Files.createTempDirectory(scratch, "example");
    Path source =
        Files.writeString(
            folder.resolve("Example.java"),
            PROGRAM.formatted(code.replaceAll("(?m)^import .*$", "")));
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                messages,
                messages,
                "-encoding",
                "UTF-8",
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString()),
        messages::toString);
    SyntheticRecording ecg =
        SyntheticEcg.withDefaults()
            .withSeconds(60)
            .withRrSdMs(40)
            .withLeads(2)
            .withNoiseMv(0.01)
            .generate();
    double[][] leads = ecg.leads();
    new AnnotationFile(
            List.of(),
            ecg.beats().stream()
                .flatMap(beat -> MarkConversion.toAnnotations(beat, 0).stream())
                .toList())
        .write(folder.resolve("ecg.q1c"));
    Path path = folder.resolve("ecg.hea");
    Recordings.write(
        Recordings.of(
            "ecg",
            List.of(new Channel("II", "mV", 500, 30_000), new Channel("V5", "mV", 500, 30_000)),
            leads),
        path);
    try (java.net.URLClassLoader loader =
        new java.net.URLClassLoader(
            new java.net.URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader
          .loadClass("Example")
          .getMethod("run", double[].class, double[][].class, double.class, Path.class)
          .invoke(null, leads[0], leads, 500, path);
    }
  }
}
