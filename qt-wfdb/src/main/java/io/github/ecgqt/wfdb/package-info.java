/** Recordings and annotations on disk. Start at {@link io.github.ecgqt.wfdb.Recordings}. */
@NullMarked
package io.github.ecgqt.wfdb;

import org.jspecify.annotations.NullMarked;
