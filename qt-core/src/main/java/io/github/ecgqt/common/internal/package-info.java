/** What every stage uses: prepared leads, chunks, jobs and small statistics. */
@NullMarked
package io.github.ecgqt.common.internal;

import org.jspecify.annotations.NullMarked;
