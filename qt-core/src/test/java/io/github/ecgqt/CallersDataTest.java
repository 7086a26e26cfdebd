package io.github.ecgqt;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.common.internal.Chunker;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.common.internal.Stretch;
import io.github.ecgqt.delineate.NeuralDelineator;
import io.github.ecgqt.interval.Beat;
import io.github.ecgqt.interval.BeatStatus;
import io.github.ecgqt.interval.LeadSource;
import io.github.ecgqt.qrs.internal.BeatFinder;
import io.github.ecgqt.synthetic.SyntheticRecording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** The caller's own buffers and R peaks. */
class CallersDataTest {
  private static final double FS = 250;
  private static final SyntheticRecording ECG =
      Ecgs.PLAIN.withFs(FS).withSeconds(90).withRrSdMs(30).withEctopicEvery(11).generate();
  private static final double[] X =
      Arrays.stream(ECG.lead(0)).map(value -> Math.rint(1000 * value)).toArray();
  private static final int[] R = RPeaks.detect(X, FS);
  private static final int[] ENDS = TEnd.detect(X, FS, R);

  @Test
  void everyTypeOfBufferGivesTheSameMarks() {
    short[] shorts = new short[X.length];
    float[] floats = new float[X.length];
    int[] ints = new int[X.length];
    for (int i = 0; i < X.length; i++) {
      shorts[i] = (short) X[i];
      floats[i] = shorts[i];
      ints[i] = shorts[i];
    }
    assertArrayEquals(
        new int[][] {R, R, R},
        new int[][] {
          RPeaks.detect(shorts, FS), RPeaks.detect(floats, FS), RPeaks.detect(ints, FS)
        });
    assertArrayEquals(
        new int[][] {ENDS, ENDS, ENDS},
        new int[][] {
          TEnd.detect(shorts, FS, R), TEnd.detect(floats, FS, R), TEnd.detect(ints, FS, R)
        });
  }

  @Test
  void aViewShowsARangeOfOneChannel() {
    SampleView frames = SampleView.of(IntStream.range(0, 20).toArray());
    assertArrayEquals(new double[] {7, 10, 13}, frames.channel(1, 3).range(2, 5).toArray());
    assertArrayEquals(new double[] {4, 6}, frames.range(3, 8).channel(1, 2).toArray());
    assertThrows(IllegalArgumentException.class, () -> frames.channel(3, 3));
    assertThrows(IllegalArgumentException.class, () -> frames.channel(0, 3).range(0, 7));
  }

  @Test
  void chunksOfALongSignalLeaveNoSeams() {
    double[] x = Ecgs.PLAIN.withFs(2000).withSeconds(540).withRrSdMs(30).generate().lead(0);
    int[] r = RPeaks.detect(x, 2000);
    assertEquals(3, Chunker.forArrays(2000).covering(x.length).size());
    assertArrayEquals(BeatFinder.find(Stretch.of(new double[][] {x}, 2000)).rPeaks(), r);
    double[] whole = Ecgs.uncutTEnds(new double[][] {x}, 2000, r);
    assertArrayEquals(whole, NeuralDelineator.withDefaults().findTEnds(x, 2000, r), 0.5);
    Ecgs.assertNear(whole, TEnd.detect(x, 2000, r), 1);
  }

  @Test
  void oneBeatOfADayCostsItsSurroundings() {

    assertEquals(
        List.of(48, 48),
        Chunker.forArrays(100).around(new int[] {1_000_000, 5_000_000}, 86_400 * 100).stream()
            .map(chunk -> chunk.length() / 100)
            .toList());
    assertEquals(ENDS[52], TEnd.detect(X, FS, new int[] {R[52]})[0], 2);
  }

  @Test
  void measureGivesDetectsEndsAndTheAnalyzersBeats() {
    List<Beat> beats = TEnd.measure(X, FS, R);
    assertArrayEquals(
        ENDS, beats.stream().mapToInt(beat -> (int) Math.round(beat.marks().t().end())).toArray());
    assertEquals(QtAnalyzer.withDefaults().analyze(new double[][] {X}, FS).beats(), beats);
    assertEquals(QtAnalyzer.withDefaults().analyze(new double[][] {X}, FS, R).beats(), beats);
    assertTrue(beats.stream().anyMatch(beat -> beat.status() == BeatStatus.ECTOPIC));
  }

  @Property(seed = "1", tries = 8)
  void aStreamTakesPeaksThatLag(
      @ForAll @IntRange(min = 20, max = 9000) int block,
      @ForAll @IntRange(min = 0, max = 2500) int lag) {
    int[] moved = Arrays.stream(R).map(peak -> peak + 6).toArray();
    QtStream stream = QtAnalyzer.withDefaults().withChunkSeconds(10).stream(1, FS);
    List<Beat> beats = new ArrayList<>();
    for (int from = 0; from < X.length; from += block) {
      int to = Math.min(X.length, from + block);
      int[] due =
          Arrays.copyOfRange(
              moved,
              Samples.countBefore(moved, from - lag),
              Samples.countBefore(moved, to == X.length ? to : to - lag));
      beats.addAll(
          stream.push(
              new double[][] {Arrays.copyOfRange(X, from, to)},
              Arrays.stream(due).asLongStream().toArray()));
    }
    beats.addAll(stream.finish());
    Ecgs.assertNear(
        ENDS,
        beats.stream().mapToInt(beat -> (int) Math.round(beat.marks().t().end())).toArray(),
        1);
  }

  @Test
  void aStreamRefusesPeaksThatItCannotUse() {
    QtStream stream = QtAnalyzer.withDefaults().withChunkSeconds(10).stream(1, FS);
    double[][] none = {new double[0]};
    stream.push(new double[][] {X}, new long[] {R[0]});
    assertThrows(IllegalArgumentException.class, () -> stream.push(none, new long[] {R[1]}));
    assertThrows(IllegalArgumentException.class, () -> stream.push(none, new long[] {X.length}));
    assertThrows(IllegalStateException.class, () -> stream.push(none));
  }

  @Test
  void samplesByLeadsAreRefusedAsSuch() {
    double[][] bySample = new double[5000][12];
    for (Executable call :
        List.<Executable>of(
            () -> RPeaks.detect(bySample, FS),
            () -> QtAnalyzer.withDefaults().analyze(bySample, FS),
            () -> LeadSource.of(bySample, FS))) {
      assertTrue(
          assertThrows(IllegalArgumentException.class, call)
              .getMessage()
              .contains("[sample][lead]"));
    }
    assertEquals(0, RPeaks.detect(new double[12][3], FS).length);
  }

  @Test
  void viewsOfInterleavedShortsAreTheLeadsOfAnAnalysis() {
    double[][] leads = Ecgs.PLAIN.withLeads(2).generate().leads();
    short[] frames = new short[2 * leads[0].length];
    for (int i = 0; i < frames.length; i++) {
      frames[i] = (short) Math.round(1000 * leads[i % 2][i / 2]);
      leads[i % 2][i / 2] = frames[i];
    }
    SampleView all = SampleView.of(frames);
    QtAnalysis analysis =
        QtAnalyzer.withDefaults()
            .analyze(SampleView.asLeads(500, all.channel(0, 2), all.channel(1, 2)), List.of());
    assertTrue(analysis.summary().isMeasurable());
    assertEquals(QtAnalyzer.withDefaults().analyze(leads, 500), analysis);
    assertThrows(
        IllegalArgumentException.class, () -> SampleView.asLeads(500, all, all.range(0, 9)));
  }
}
