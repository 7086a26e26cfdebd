package io.github.ecgqt.bench.train;

/**
 * One beat as the network sees it, with what it should say. What nobody knows is NaN.
 *
 * @param own the beat
 * @param mean the mean of it and its neighbours
 * @param marker the adjacent beats and missing signal
 * @param positions in the window, in the order of {@code Fiducial}
 * @param traits in the order of {@code Trait}
 */
@SuppressWarnings("ArrayRecordComponent")
public record Example(
    float[] own, float[] mean, float[] marker, float[] positions, float[] traits) {}
