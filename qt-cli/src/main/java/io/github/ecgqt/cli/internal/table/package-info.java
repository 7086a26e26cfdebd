/** Results for the terminal and for other programs. */
@NullMarked
package io.github.ecgqt.cli.internal.table;

import org.jspecify.annotations.NullMarked;
