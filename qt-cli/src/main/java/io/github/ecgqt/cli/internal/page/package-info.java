/** The HTML reports. */
@NullMarked
package io.github.ecgqt.cli.internal.page;

import org.jspecify.annotations.NullMarked;
