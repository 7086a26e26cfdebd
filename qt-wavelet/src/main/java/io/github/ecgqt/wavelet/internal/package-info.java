/** Array kernels that the ecgqt modules share. Outside the compatibility promise. */
@NullMarked
package io.github.ecgqt.wavelet.internal;

import org.jspecify.annotations.NullMarked;
