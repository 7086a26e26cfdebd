/**
 * Trains the network. Its layers are so narrow that general frameworks spend most of their time
 * around them.
 */
@NullMarked
package io.github.ecgqt.bench.learn;

import org.jspecify.annotations.NullMarked;
