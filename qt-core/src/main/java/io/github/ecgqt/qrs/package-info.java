/** Finds the beats. */
@NullMarked
package io.github.ecgqt.qrs;

import org.jspecify.annotations.NullMarked;
