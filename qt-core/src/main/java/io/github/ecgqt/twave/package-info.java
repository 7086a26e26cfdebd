/**
 * The T wave in space, and its shape. {@link io.github.ecgqt.twave.TWaveAnalyzer} is the place to
 * start.
 */
@NullMarked
package io.github.ecgqt.twave;

import org.jspecify.annotations.NullMarked;
