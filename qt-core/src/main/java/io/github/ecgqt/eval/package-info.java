/**
 * Scores any method against manual marks, and tests it under noise. Errors are automatic minus
 * manual, in ms.
 */
@NullMarked
package io.github.ecgqt.eval;

import org.jspecify.annotations.NullMarked;
