/** Power spectra, and the Hilbert envelope. */
@NullMarked
package io.github.ecgqt.spectrum;

import org.jspecify.annotations.NullMarked;
