/** Synthetic ECGs whose fiducial points are known exactly. */
@NullMarked
package io.github.ecgqt.synthetic;

import org.jspecify.annotations.NullMarked;
