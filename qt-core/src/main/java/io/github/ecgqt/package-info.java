/**
 * Measures the QT interval in an ECG. Start at {@link io.github.ecgqt.TEnd} for marks, or at {@link
 * io.github.ecgqt.QtAnalyzer} for QT and QTc.
 *
 * <p>Every call takes the raw signal in any unit, offset and polarity, at 100 Hz to 10 kHz. NaN, an
 * infinity or a long run of one value is a gap, and beats that touch it get no marks. Positions are
 * 0-based samples. What is absent is -1 in an {@code int} and NaN in a {@code double}. An empty or
 * very short signal has no beats, and an argument that makes no sense throws {@link
 * java.lang.IllegalArgumentException}. Inputs are never changed, results are deterministic, and
 * everything but a stream is immutable and thread-safe.
 *
 * <p>This library is not a medical device.
 */
@NullMarked
package io.github.ecgqt;

import org.jspecify.annotations.NullMarked;
