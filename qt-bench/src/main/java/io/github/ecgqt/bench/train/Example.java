package io.github.ecgqt.bench.train;

import io.github.ecgqt.delineate.internal.network.Fiducial;
import io.github.ecgqt.delineate.internal.network.NetworkInput;
import io.github.ecgqt.delineate.internal.network.Trait;

/**
 * One template as the network sees it, with what it should say. What nobody knows is NaN.
 *
 * @param input the template
 * @param positions in the window, in the order of {@code Fiducial}
 * @param traits in the order of {@code Trait}
 * @param isReal whether it comes from a marked record
 */
@SuppressWarnings("ArrayRecordComponent")
public record Example(NetworkInput input, float[] positions, float[] traits, boolean isReal) {
  float position(Fiducial point) {
    return positions[point.index()];
  }

  float trait(Trait trait) {
    return traits[trait.index()];
  }
}
