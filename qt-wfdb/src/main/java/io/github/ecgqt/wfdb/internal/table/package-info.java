/** Tables of other things than samples, such as a study's intervals or a reader's corrections. */
@NullMarked
package io.github.ecgqt.wfdb.internal.table;

import org.jspecify.annotations.NullMarked;
