/** The one way from samples to beats, on which every entry point is built. */
@NullMarked
package io.github.ecgqt.pipeline.internal;

import org.jspecify.annotations.NullMarked;
