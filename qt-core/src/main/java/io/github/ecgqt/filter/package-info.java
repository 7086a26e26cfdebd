/** Digital filters on {@code double[]}. They know nothing of ECGs, and take any rate above 0. */
@NullMarked
package io.github.ecgqt.filter;

import org.jspecify.annotations.NullMarked;
