package io.github.ecgqt.wfdb;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WritersTest {
  private Path scratch;

  @BeforeProperty
  void makeFolder() throws IOException {
    scratch = Files.createTempDirectory("ecgqt");
  }

  @AfterProperty
  void removeFolder() throws IOException {
    try (Stream<Path> files = Files.walk(scratch)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    }
  }

  @Provide
  Arbitrary<String> extensions() {
    return Arbitraries.of("csv", "hea", "edf");
  }

  @Provide
  Arbitrary<Double> rates() {
    return Arbitraries.of(100.0, 128.0, 250.0, 360.0, 512.5, 1000.0);
  }

  @Property(seed = "1", tries = 120)
  void aRecordingComesBackOrTheLossIsReported(
      @ForAll("extensions") String extension,
      @ForAll("rates") double fs,
      @ForAll @IntRange(min = 4, max = 3000) int length,
      @ForAll @IntRange(min = 1, max = 3) int width,
      @ForAll boolean quantized)
      throws IOException {
    Random random = new Random(length);
    double[][] samples = new double[width][];
    Arrays.setAll(
        samples,
        c ->
            random
                .doubles(length, -5, 5)
                .map(
                    v ->
                        random.nextInt(40) == 0
                            ? Double.NaN
                            : quantized ? Math.rint(1000 * v) / 1000 + 0.0 : v)
                .toArray());
    List<Channel> channels =
        IntStream.range(0, width)
            .mapToObj(c -> new Channel("V" + (c + 1), "mV", fs, length))
            .toList();
    Path file = scratch.resolve("r" + width + "." + extension);
    List<String> losses = Recordings.write(Recordings.of("r", channels, samples), file);
    boolean rounded = losses.stream().anyMatch(loss -> loss.contains("rounded"));
    boolean padded = losses.stream().anyMatch(loss -> loss.contains("padded"));
    assertFalse(quantized && rounded);
    try (Recording back = Recordings.open(file)) {
      for (int c = 0; c < width; c++) {
        assertEquals(
            new Channel(
                "V" + (c + 1),
                extension.equals("csv") ? "" : "mV",
                fs,
                padded ? back.channels().get(c).length() : length),
            back.channels().get(c));
        assertArrayEquals(
            samples[c],
            back.read(c, 0, length),
            !rounded ? 1e-12 : extension.equals("edf") ? 1e-4 : 1e-8);
      }
    }
  }

  @Property(seed = "2", tries = 100)
  void annotationsComeBack(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<Annotation> marks = new ArrayList<>();
    long time = 1;
    for (int i = random.nextInt(30); i > 0; i--) {
      time +=
          random.nextBoolean()
              ? random.nextInt(2000)
              : random.nextLong(-5_000_000_000L, 9_000_000_000L);
      marks.add(
          new Annotation(
              time,
              1 + random.nextInt(49),
              (byte) random.nextInt(),
              random.nextInt(256),
              (byte) random.nextInt(),
              "é(N\0".substring(0, random.nextInt(5))));
    }
    AnnotationFile file =
        new AnnotationFile(List.of("by a test"), marks).withTimeResolutionHz(1000);
    file.write(scratch.resolve("r.atr"));
    assertEquals(file, AnnotationFile.read(scratch.resolve("r.atr")));
    assertEquals(OptionalDouble.of(1000), file.timeResolutionHz());
  }

  @Test
  void readsAnnotationsAsSpecified() throws IOException {
    byte[] content =
        Samples.join(
            Samples.shorts(1 << 10 | 100, 63 << 10 | 3),
            Samples.latin("abc\0"),
            Samples.shorts(59 << 10, -1, -60, 5 << 10, 0));
    assertEquals(
        List.of(new Annotation(100, 1, 0, 0, 0, "abc"), new Annotation(40, 5, 0, 0, 0, "")),
        AnnotationFile.read("r.atr", content).annotations());
    Samples.assertRefused(
        "r.atr: byte 12", () -> AnnotationFile.read("r.atr", Arrays.copyOf(content, 12)));
  }

  @Test
  void wavesFollowEcgpuwavesConvention() {
    AnnotatedBeat beat =
        new AnnotatedBeat(
            AnnotatedBeat.Span.ABSENT,
            new AnnotatedBeat.Span(10, 20, 30),
            new AnnotatedBeat.Span(Double.NaN, 80, 110));
    assertEquals(
        List.of("39/1", "1/0", "40/1", "27/1", "40/2"),
        beat.toAnnotations(0, 1).stream().map(mark -> mark.code() + "/" + mark.number()).toList());
    assertEquals(List.of(beat), AnnotatedBeat.group(beat.toAnnotations(0, 1)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hea", "edf"})
  void keepsMixedRates(String extension, @TempDir Path folder) throws IOException {
    List<Channel> channels =
        List.of(new Channel("ECG", "mV", 300, 6), new Channel("Resp", "mV", 200, 4));
    Recordings.write(
        Recordings.of("r", channels, new double[][] {{1, 2, 3, 4, 5, 6}, {7, 8, 9, 10}}),
        folder.resolve("r." + extension));
    try (Recording back = Recordings.open(folder.resolve("r." + extension))) {
      assertEquals(channels, back.channels());
      assertArrayEquals(new double[] {7, 8, 9, 10}, back.read(1));
      assertEquals(List.of(), back.warnings());
    }
  }

  @Test
  void neverReplacesItsInputAndKeepsTextAsText(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("r.csv");
    Recordings.write(
        Recordings.of(
            "r",
            List.of(new Channel("=1+1", "mV", 250, 3)),
            new double[][] {{-1, Double.NaN, 1e-5}}),
        file);
    String written = "time_s,'=1+1\n0,-1\n0.004,\n0.008,0.00001\n";
    try (Recording recording = Recordings.open(file)) {
      Samples.assertRefused(
          "never replaced", () -> Recordings.write(recording, folder.resolve("./r.csv")));
      assertEquals("=1+1", recording.channels().get(0).name());
    }
    assertEquals(written, Files.readString(file));
    assertEquals(1, folder.toFile().list().length);
  }
}
