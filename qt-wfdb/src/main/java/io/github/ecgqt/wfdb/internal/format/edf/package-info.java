/** EDF, EDF+ and BDF. */
@NullMarked
package io.github.ecgqt.wfdb.internal.format.edf;

import org.jspecify.annotations.NullMarked;
