/**
 * The results of an analysis: beats, summaries, trends and variability, and a reader's corrections
 * to them. Intervals are in ms, and one that cannot be given is NaN.
 */
@NullMarked
package io.github.ecgqt.interval;

import org.jspecify.annotations.NullMarked;
