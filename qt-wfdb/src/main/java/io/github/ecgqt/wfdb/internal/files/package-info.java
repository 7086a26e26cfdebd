/** Which files are recordings, of which format, and which an output may replace. */
@NullMarked
package io.github.ecgqt.wfdb.internal.files;

import org.jspecify.annotations.NullMarked;
