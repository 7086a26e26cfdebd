/** Helpers that the packages of qt-core share. Outside the compatibility promise. */
@NullMarked
package io.github.ecgqt.internal;

import org.jspecify.annotations.NullMarked;
