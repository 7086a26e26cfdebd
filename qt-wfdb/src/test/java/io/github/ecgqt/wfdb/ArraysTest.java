package io.github.ecgqt.wfdb;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.ecgqt.wfdb.internal.Crc;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** MATLAB's and NumPy's arrays, and FLAC. */
class ArraysTest {
  private static final ReadOptions AT_250 = ReadOptions.withDefaults().withFs(250);

  static byte[] npy(String type, String fortran, String shape, byte[] data) {
    String header =
        "{'descr': '" + type + "', 'fortran_order': " + fortran + ", 'shape': (" + shape + "), }\n";
    return Samples.join(
        Samples.latin("\u0093NUMPY\1\0"),
        Samples.shorts(header.length()),
        Samples.latin(header),
        data);
  }

  static byte[] npz() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      Map<String, byte[]> arrays =
          new TreeMap<>(
              Map.of(
                  "ecg",
                  npy("<i2", "False", "4,", Samples.shorts(1, -2, 3, 0)),
                  "fs",
                  npy("<i4", "False", "", CartSamples.ints(360)),
                  "who",
                  npy("|O", "False", "", new byte[9])));
      for (Map.Entry<String, byte[]> array : arrays.entrySet()) {
        ZipEntry entry = new ZipEntry(array.getKey() + ".npy");
        entry.setTimeLocal(LocalDateTime.of(2024, 5, 1, 0, 0));
        zip.putNextEntry(entry);
        zip.write(array.getValue());
      }
    }
    return out.toByteArray();
  }

  private static byte[] element(int type, byte[] data) {
    return data.length > 0 && data.length <= 4
        ? Samples.join(Samples.shorts(type, data.length), Arrays.copyOf(data, 4))
        : Samples.join(CartSamples.ints(type, data.length), data, new byte[-data.length & 7]);
  }

  private static byte[] matrix(int kind, String name, int rows, int columns, byte[]... content) {
    return element(
        14,
        Samples.join(
            element(6, CartSamples.ints(kind, 0)),
            element(5, CartSamples.ints(rows, columns)),
            element(1, Samples.latin(name)),
            Samples.join(content)));
  }

  /**
   * A struct of a text, a rate, and two leads by four samples, as doubles that are stored as
   * shorts.
   */
  static byte[] mat(boolean compressed) {
    byte[] struct =
        matrix(
            2,
            "header",
            1,
            1,
            element(5, CartSamples.ints(8)),
            element(1, Samples.latin("name\0\0\0\0freq\0\0\0\0data\0\0\0\0")),
            matrix(4, "", 1, 7, element(16, Samples.latin(CartSamples.PATIENT))),
            matrix(6, "", 1, 1, element(3, Samples.shorts(360))),
            matrix(6, "", 2, 4, element(3, Samples.shorts(1, 5, -2, 9, 3, 5, 0, 6))));
    byte[] packed = CartSamples.deflated(struct, false);
    return Samples.join(
        Samples.latin(String.format("%-124s\0\1IM", "MATLAB 5.0 MAT-file")),
        compressed ? Samples.join(CartSamples.ints(15, packed.length), packed) : struct);
  }

  /** One stereo frame: mid with a fixed predictor and Rice codes, and side as a constant. */
  static Map<String, byte[]> flac() {
    byte[] info =
        new CartSamples.Bits()
            .put(0x80_000022L, 32)
            .put(4, 16)
            .put(4, 16)
            .put(0, 48)
            .put(96_000, 20)
            .put(1, 3)
            .put(15, 5)
            .put(4, 36)
            .put(0, 64)
            .put(0, 64)
            .bytes();
    byte[] header =
        new CartSamples.Bits()
            .put(0xfff8, 16)
            .put(6, 4)
            .put(0, 4)
            .put(10, 4)
            .put(8, 4)
            .put(0, 8)
            .put(3, 8)
            .bytes();
    byte[] body =
        new CartSamples.Bits()
            .put(9 << 1, 8)
            .put(10, 16)
            .put(0, 6)
            .put(1, 4)
            .put(0b0010, 4)
            .put(0b011, 3)
            .put(0b10, 2)
            .put(0, 8)
            .put(4, 17)
            .bytes();
    byte[] frame =
        Samples.join(header, Samples.bytes(Crc.FLAC_HEADER.of(header, 0, header.length)), body);
    int crc = Crc.FLAC_FRAME.of(frame, 0, frame.length);
    return Map.of(
        "r.hea",
        Samples.latin("r 2 250\nr.dat 516 1\nr.dat 516 1\n"),
        "r.dat",
        Samples.join(Samples.latin("fLaC"), info, frame, Samples.bytes(crc >> 8, crc)));
  }

  @Test
  void checksumsGiveTheirPublishedCheckValues() {
    assertEquals(
        List.of(0x29b1, 0xf4, 0xfee8),
        Stream.of(Crc.values()).map(crc -> crc.of(Samples.latin("123456789"), 0, 9)).toList());
  }

  @Test
  void decodesFlac() throws IOException {
    Recording recording = Recordings.open("r", flac(), ReadOptions.withDefaults());
    assertArrayEquals(new double[] {12, 14, 12, 12}, recording.read(0));
    assertArrayEquals(new double[] {8, 10, 8, 8}, recording.read(1));
    assertEquals(List.of(), recording.warnings());
  }

  @Test
  void findsTheLeadsInAnyOrientation() throws IOException {
    byte[] byLead = Samples.shorts(1, -2, 3, 0, 5, 9, 5, 6);
    byte[] bySample = Samples.shorts(1, 5, -2, 9, 3, 5, 0, 6);
    for (byte[] file :
        List.of(
            npy("<i2", "False", "2, 4", byLead),
            npy("<i2", "True", "4, 2", byLead),
            npy("<i2", "False", "1, 4, 2", bySample),
            mat(false),
            mat(true))) {
      Recording recording = Recordings.open("r", Map.of("r", file), AT_250);
      assertArrayEquals(new double[] {1, -2, 3, 0}, recording.read(0));
      assertArrayEquals(new double[] {9, 5}, recording.read(1, 1, 2));
    }
  }

  @Test
  void takesARateOnlyFromTheFile() throws IOException {
    assertEquals(List.of(new Channel("ecg", "", 360, 4)), Samples.open("r", npz()).channels());
    assertEquals(360, Samples.open("r", mat(true)).channels().get(0).fs());
    ByteBuffer timed = ByteBuffer.allocate(64);
    timed.asDoubleBuffer().put(new double[] {0, 7, 0.004, 1, 0.008, 9, 0.012, 2});
    assertEquals(
        List.of(new Channel("channel 0", "", 250, 4)),
        Samples.open("r", npy(">f8", "False", "4, 2", timed.array())).channels());
    Samples.assertRefused(
        "--fs", () -> Samples.open("r", npy("<i2", "False", "4,", Samples.shorts(1, -2, 3, 0))));
  }

  @Test
  void refusesObjectsManyRecordingsAndHugeCounts() {
    Samples.assertRefused(
        "objects", () -> Samples.open("r", npy("|O", "False", "3,", new byte[9])));
    Samples.assertRefused(
        "many recordings", () -> Samples.open("r", npy("|u1", "False", "2, 3, 4", new byte[24])));
    Samples.assertRefused(
        "limit",
        () -> Samples.open("r", npy("<f8", "False", "99999999999, 99999999999", new byte[8])));
  }
}
