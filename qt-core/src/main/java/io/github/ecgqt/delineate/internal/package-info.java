/** The network, and what it shares with its trainer. Outside the compatibility promise. */
@NullMarked
package io.github.ecgqt.delineate.internal;

import org.jspecify.annotations.NullMarked;
