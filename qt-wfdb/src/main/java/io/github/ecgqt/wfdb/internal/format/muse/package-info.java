/** GE MUSE's XML. */
@NullMarked
package io.github.ecgqt.wfdb.internal.format.muse;

import org.jspecify.annotations.NullMarked;
