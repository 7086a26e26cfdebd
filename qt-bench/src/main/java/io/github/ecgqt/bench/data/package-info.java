/** The reference databases, and the edits of their signals that training and experiments share. */
@NullMarked
package io.github.ecgqt.bench.data;

import org.jspecify.annotations.NullMarked;
