/** The rules that make beats of marks, and a summary of beats. */
@NullMarked
package io.github.ecgqt.interval.internal;

import org.jspecify.annotations.NullMarked;
