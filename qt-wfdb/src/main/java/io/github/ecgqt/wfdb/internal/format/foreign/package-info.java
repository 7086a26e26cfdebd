/** Files that are not read, but are named for what they are. */
@NullMarked
package io.github.ecgqt.wfdb.internal.format.foreign;

import org.jspecify.annotations.NullMarked;
