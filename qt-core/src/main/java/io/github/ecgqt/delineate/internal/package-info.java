/** The stage that marks the beats, by the network or by any other method. */
@NullMarked
package io.github.ecgqt.delineate.internal;

import org.jspecify.annotations.NullMarked;
