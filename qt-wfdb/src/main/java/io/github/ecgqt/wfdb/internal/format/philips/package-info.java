/** Philips' Sierra XML. */
@NullMarked
package io.github.ecgqt.wfdb.internal.format.philips;

import org.jspecify.annotations.NullMarked;
