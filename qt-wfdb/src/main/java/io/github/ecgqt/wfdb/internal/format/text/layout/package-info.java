/** The headers that well-known programs write above their samples. */
@NullMarked
package io.github.ecgqt.wfdb.internal.format.text.layout;

import org.jspecify.annotations.NullMarked;
