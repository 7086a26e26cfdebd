package io.github.ecgqt.bench.train;

/**
 * One template as the network sees it, with what it should say. What nobody knows is NaN.
 *
 * @param input the channels of {@code NetworkInput}
 * @param positions in the window, in the order of {@code Fiducial}
 * @param traits in the order of {@code Trait}
 */
@SuppressWarnings("ArrayRecordComponent")
public record Example(float[] input, float[] positions, float[] traits) {}
