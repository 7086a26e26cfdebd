/** The numerical work behind drug studies. Not promised. */
@NullMarked
package io.github.ecgqt.interval.internal;

import org.jspecify.annotations.NullMarked;
