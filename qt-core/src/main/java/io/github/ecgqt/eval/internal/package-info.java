/** Scores that only the command gives. */
@NullMarked
package io.github.ecgqt.eval.internal;

import org.jspecify.annotations.NullMarked;
