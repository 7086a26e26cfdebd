/**
 * Wavelet transforms and thresholding on {@code double[]}.
 *
 * <p>Every object is immutable and thread-safe, and no input is changed. A NaN or an infinity
 * spoils the coefficients whose support holds it, and no others.
 */
@NullMarked
package io.github.ecgqt.wavelet;

import org.jspecify.annotations.NullMarked;
