/** Recordings measured, corrected or scored. */
@NullMarked
package io.github.ecgqt.cli.internal.result;

import org.jspecify.annotations.NullMarked;
