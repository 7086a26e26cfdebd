/**
 * Places the onsets, peaks and ends of the waves around given R peaks.
 *
 * <p>Each published method is one immutable class. All of them first move each given R peak to the
 * main deflection of its QRS complex, and none gives a T end for a beat that has no T wave, touches
 * a gap or is cut off.
 */
@NullMarked
package io.github.ecgqt.delineate;

import org.jspecify.annotations.NullMarked;
