/** SCP-ECG. */
@NullMarked
package io.github.ecgqt.wfdb.internal.format.scp;

import org.jspecify.annotations.NullMarked;
