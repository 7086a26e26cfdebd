/** The ISHNE Holter format. */
@NullMarked
package io.github.ecgqt.wfdb.internal.format.ishne;

import org.jspecify.annotations.NullMarked;
