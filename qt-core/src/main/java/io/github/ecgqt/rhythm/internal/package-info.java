/** What the heart is doing at each beat, and how each beat compares with the others. */
@NullMarked
package io.github.ecgqt.rhythm.internal;

import org.jspecify.annotations.NullMarked;
