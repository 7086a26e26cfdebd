/** JMH benchmarks. Each {@code impl} parameter names ecgqt and its peers on the same work. */
@NullMarked
package io.github.ecgqt.bench.speed;

import org.jspecify.annotations.NullMarked;
