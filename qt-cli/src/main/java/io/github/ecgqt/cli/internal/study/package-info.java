/** From a drug study's table to its results. */
@NullMarked
package io.github.ecgqt.cli.internal.study;

import org.jspecify.annotations.NullMarked;
