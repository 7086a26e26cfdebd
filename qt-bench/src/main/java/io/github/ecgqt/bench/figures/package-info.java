/** The experiments behind the figures in the manual. Each prints its table in Markdown. */
@NullMarked
package io.github.ecgqt.bench.figures;

import org.jspecify.annotations.NullMarked;
