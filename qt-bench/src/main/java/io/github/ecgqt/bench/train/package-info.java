/** Makes the network's training examples, with the library's own preprocessing and R peaks. */
@NullMarked
package io.github.ecgqt.bench.train;

import org.jspecify.annotations.NullMarked;
