package io.github.ecgqt.delineate.internal;

/**
 * What the leads show of a beat besides its marks.
 *
 * @param likeness the share of the beats around it that have its QRS shape; NaN if it is alone
 * @param intact false if it touches a gap or an end of the signal in every usable lead
 */
public record BeatEvidence(double likeness, boolean intact) {}
