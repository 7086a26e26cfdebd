/** WFDB headers, signal files and annotation files. */
@NullMarked
package io.github.ecgqt.wfdb.internal.format.wfdb;

import org.jspecify.annotations.NullMarked;
