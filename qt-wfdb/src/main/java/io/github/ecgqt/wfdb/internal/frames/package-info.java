/** Integer samples in fixed frames, as WFDB, EDF and ISHNE store them. */
@NullMarked
package io.github.ecgqt.wfdb.internal.frames;

import org.jspecify.annotations.NullMarked;
