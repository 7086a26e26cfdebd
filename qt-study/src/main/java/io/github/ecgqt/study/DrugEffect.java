package io.github.ecgqt.study;

import io.github.ecgqt.interval.Estimate;

/**
 * A treatment's effect on QTc at one time.
 *
 * @param timeHours the time after the dose
 * @param subjects how many subjects it rests on
 * @param changeMs the mean change, with its 90 % interval
 * @param concentration their mean plasma concentration, or NaN
 */
public record DrugEffect(double timeHours, int subjects, Estimate changeMs, double concentration) {}
