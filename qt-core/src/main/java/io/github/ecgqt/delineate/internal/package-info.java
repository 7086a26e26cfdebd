/** What the analysis needs of a method that marks all leads together. Not promised. */
@NullMarked
package io.github.ecgqt.delineate.internal;

import org.jspecify.annotations.NullMarked;
