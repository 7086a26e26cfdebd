/** File helpers that qt-wfdb shares with the command. Outside the compatibility promise. */
@NullMarked
package io.github.ecgqt.wfdb.internal;

import org.jspecify.annotations.NullMarked;
