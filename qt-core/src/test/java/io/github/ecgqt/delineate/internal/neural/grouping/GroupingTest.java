package io.github.ecgqt.delineate.internal.neural.grouping;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.Ecgs;
import io.github.ecgqt.common.internal.Lead;
import io.github.ecgqt.common.internal.Samples;
import io.github.ecgqt.synthetic.SyntheticRecording;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GroupingTest {
  private static final int SECONDS = 300;
  private final SyntheticRecording ecg = Ecgs.PLAIN.withSeconds(SECONDS).withFs(250).generate();
  private final int beats = ecg.rPeaks().length;
  private final Grouping grouping =
      new Grouping(new BeatWindows(new Lead(ecg.lead(0), 250), ecg.rPeaks()));

  @Test
  void eachBeatFollowsOneOfFewTemplates() {
    List<Grouping.Group> groups = grouping.groups(0, beats);
    assertArrayEquals(
        IntStream.range(0, beats).toArray(),
        groups.stream()
            .flatMapToInt(
                group -> group.followers().stream().mapToInt(at -> group.template().beats[at]))
            .sorted()
            .toArray());
    assertTrue(groups.size() < SECONDS / 8, groups.size() + " templates");
  }

  @Test
  void aBeatThatHasLostItsPWaveFollowsNoDistantSeedWithOne() {
    int change = 100 * 250;
    double[] x = Ecgs.PLAIN.withSeconds(SECONDS).withFs(250).withPHeightMv(0).generate().lead(0);
    System.arraycopy(ecg.lead(0), 0, x, 0, change);
    double[] noise = Ecgs.gaussian(x.length, 1);
    // The beats with a P wave are the cleaner ones, and would else be the seeds.
    double[] noisy = Ecgs.with(x, 0, x.length, i -> x[i] + (i < change ? 0.002 : 0.003) * noise[i]);
    int[] r = ecg.rPeaks();
    int first = Samples.countBefore(r, change + 7 * 250);
    for (Grouping.Group group :
        new Grouping(new BeatWindows(new Lead(noisy, 250), r)).groups(first, first + 10)) {
      assertTrue(r[group.template().beats[0]] > change);
    }
  }

  @Test
  void aTemplateDoesNotDependOnWhichBeatsFollowIt() {
    int beyondMembers = 0;
    for (Grouping.Group group : grouping.groups(0, beats)) {
      BeatTemplate template = group.template();
      for (int at : group.followers()) {
        Grouping.Group alone = grouping.groups(template.beats[at], template.beats[at] + 1).get(0);
        assertArrayEquals(template.input.channels(), alone.template().input.channels());
        assertEquals(
            template.remainders[at], alone.template().remainders[alone.followers().get(0)]);
        beyondMembers += at < template.members ? 0 : 1;
      }
    }
    assertTrue(beyondMembers > beats / 4, beyondMembers + " beats");
  }
}
