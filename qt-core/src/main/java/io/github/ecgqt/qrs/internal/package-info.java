/** The steps of the R-peak detector. Not promised. */
@NullMarked
package io.github.ecgqt.qrs.internal;

import org.jspecify.annotations.NullMarked;
