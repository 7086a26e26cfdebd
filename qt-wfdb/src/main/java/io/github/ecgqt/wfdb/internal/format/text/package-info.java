/** Delimited text. */
@NullMarked
package io.github.ecgqt.wfdb.internal.format.text;

import org.jspecify.annotations.NullMarked;
