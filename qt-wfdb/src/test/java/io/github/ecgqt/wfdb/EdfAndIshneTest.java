package io.github.ecgqt.wfdb;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EdfAndIshneTest {
  private static final double NAN = Double.NaN;

  @Test
  void readsMixedRatesAnUnknownLengthAndADeadChannel() throws IOException {
    Recording recording =
        Samples.open(
            "any.name",
            Samples.join(
                Samples.edfHeader(
                    "0", "", "-1", "0.02", "ECG,mV,0,10,-100,100,2", "Resp,,0,1,5,5,1"),
                Samples.shorts(0, 20, 5, 40, 60, 5, 99)));
    assertEquals(
        List.of(new Channel("ECG", "mV", 100, 4), new Channel("Resp", "", 50, 2)),
        recording.channels());
    assertArrayEquals(new double[] {5, 6, 7, 8}, recording.read(0));
    assertArrayEquals(new double[] {NAN, NAN}, recording.read(1));
    assertEquals(2, recording.warnings().size());
    assertEquals(Optional.of(LocalDateTime.of(2019, 12, 24, 8, 30)), recording.start());
  }

  @Test
  void aGapOfEdfPlusIsNan() throws IOException {
    assertArrayEquals(
        new double[] {1, 2, NAN, NAN, NAN, NAN, 3, 4},
        Samples.open("r.edf", Samples.edfWithGap()).read(0));
  }

  @Test
  void readsBdf() throws IOException {
    Recording recording =
        Samples.open(
            "r.bdf",
            Samples.join(
                Samples.edfHeader(
                    "\u00ffBIOSEMI",
                    "24BIT",
                    "1",
                    "1",
                    "ECG,uV,-8388608,8388607,-8388608,8388607,2"),
                Samples.bytes(0, 0, 1, 0xfe, 0xff, 0xff)));
    assertEquals("BDF", recording.format());
    assertArrayEquals(new double[] {65_536, -2}, recording.read(0));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4})
  void readsIshneHoweverItCountsItsSamples(int declared) throws IOException {
    Recording recording = Samples.open("r.ecg", Samples.ishne(declared, 400, 400, -32_768, -200));
    assertEquals(
        List.of(new Channel("II", "mV", 200, 2), new Channel("V5", "mV", 200, 2)),
        recording.channels());
    assertArrayEquals(new double[] {1, NAN}, recording.read(0));
    assertArrayEquals(new double[] {2, -1}, recording.read(1));
    assertEquals(Optional.of(LocalDateTime.of(2019, 12, 24, 8, 30)), recording.start());
  }

  @Test
  void refusesDamagedFiles() {
    byte[] edf = Samples.edfWithGap();
    Samples.assertRefused("r.edf: byte 790", () -> Samples.open("r.edf", Arrays.copyOf(edf, 790)));
    Samples.assertRefused(
        "byte 244: the record duration",
        () -> Samples.open("r.edf", Samples.edfHeader("0", "", "1", "0", "ECG,mV,0,1,0,1,1")));
    Samples.assertRefused(
        "annotations and no signal",
        () ->
            Samples.open(
                "r.edf", Samples.edfHeader("0", "EDF+C", "0", "0", "EDF Annotations,,0,1,0,1,1")));
    Samples.assertRefused(
        "truncated", () -> Samples.open("r.ecg", Samples.ishne(1_000_000_000, 1, 2)));
  }
}
