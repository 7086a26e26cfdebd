/** Makes the examples that the network learns from. */
@NullMarked
package io.github.ecgqt.bench.train;

import org.jspecify.annotations.NullMarked;
