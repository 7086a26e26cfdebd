/**
 * What all formats share: the seam that they implement, bytes, limits and messages. Not promised.
 */
@NullMarked
package io.github.ecgqt.wfdb.internal;

import org.jspecify.annotations.NullMarked;
