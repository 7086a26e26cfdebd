/** Steps that the published methods share. */
@NullMarked
package io.github.ecgqt.delineate.internal.steps;

import org.jspecify.annotations.NullMarked;
