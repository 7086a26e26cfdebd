package io.github.ecgqt.wfdb;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.wfdb.internal.PendingFile;
import io.github.ecgqt.wfdb.internal.files.FolderWalk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class FoldersTest {
  private static final Recording RECORDING =
      Recordings.of(
          "r",
          List.of(new Channel("I", "mV", 250, 50)),
          new double[][] {IntStream.range(0, 50).mapToDouble(i -> i % 7).toArray()});
  @TempDir Path folder;

  @Test
  void filesOnDiskAndElsewhereMakeTheSameRecordings() throws IOException {
    Files.createDirectory(folder.resolve("ward"));
    for (String name : List.of("_a.csv", "two.csv", "two.edf", "ward/r.hea")) {
      Recordings.write(RECORDING, folder.resolve(name));
    }
    Files.write(folder.resolve("cart"), CartSamples.scp(0));
    Map<String, String> others =
        Map.of(
            "two.json",
            "{}",
            "ward/r.ecg",
            "\0\0",
            "ward/r.mat",
            "",
            "pom.xml",
            "<project/>",
            "out.csv",
            "record,channel,lead,beats\n");
    for (Map.Entry<String, String> other : others.entrySet()) {
      Files.writeString(folder.resolve(other.getKey()), other.getValue());
    }
    List<String> expected = List.of("_a.csv", "cart", "two.csv", "two.edf", "ward/r.hea");
    assertEquals(expected.stream().map(folder::resolve).toList(), Recordings.list(folder));
    FileOpener opener = path -> Files.newInputStream(folder.resolve(path));
    List<String> all =
        Stream.of(expected, others.keySet(), List.of("ward/r.dat"))
            .flatMap(Collection::stream)
            .toList();
    assertEquals(expected, Recordings.list(all, opener));
    assertArrayEquals(
        RECORDING.read(0),
        Recordings.open("ward/r.hea", opener, ReadOptions.withDefaults()).read(0));
  }

  @Test
  void goesOnPastASubfolderThatCannotBeListed() throws Exception {
    Assumptions.assumeTrue(OS.LINUX.isCurrentOs(), "needs Linux's limit on the length of a path");
    Recordings.write(RECORDING, folder.resolve("z.edf"));
    // Root may list any folder, so this one is put out of reach by the length of its path.
    String deep = ("d".repeat(200) + "/").repeat(15);
    Path outer = Files.createDirectories(folder.resolve("a/" + deep));
    Files.createDirectories(folder.resolve("b/" + deep));
    Files.move(folder.resolve("b"), outer.resolve("b"));
    List<RecordingException> unreadable = new ArrayList<>();
    try {
      assertEquals(
          List.of(folder.resolve("z.edf")),
          FolderWalk.recordingsUnder(folder, unreadable::add, skipped -> {}));
      assertEquals(1, unreadable.size());
    } finally {
      Files.move(outer.resolve("b"), folder.resolve("b"));
    }
  }

  @Test
  void neverReplacesASignalFileThatAnotherHeaderUses() throws IOException {
    Recordings.write(RECORDING, folder.resolve("r.hea"));
    Recordings.write(RECORDING, folder.resolve("r.hea"));
    Files.move(folder.resolve("r.hea"), folder.resolve("other.hea"));
    Samples.assertRefused(
        "signal file of other.hea", () -> Recordings.write(RECORDING, folder.resolve("r.hea")));
  }

  @Test
  void aReplacedFileKeepsItsPermissions() throws IOException {
    Assumptions.assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Path file =
        Files.createFile(
            folder.resolve("r.csv"),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));

    Recordings.write(RECORDING, file);
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
    assertTrue(Files.size(file) > 0);
  }

  @Test
  void anInterruptedWriteLeavesNothing() throws IOException {
    try (PendingFile file = new PendingFile(folder.resolve("r.csv"), List.of())) {
      file.writer().write("half");
      assertEquals(1, folder.toFile().list().length);
      PendingFile.discardAll();
      assertEquals(0, folder.toFile().list().length);
    }
  }
}
