/**
 * From marks to answers: intervals, QTc, summaries, trends, variability and drug effects. Intervals
 * are in ms, and one that cannot be given is NaN.
 */
@NullMarked
package io.github.ecgqt.interval;

import org.jspecify.annotations.NullMarked;
