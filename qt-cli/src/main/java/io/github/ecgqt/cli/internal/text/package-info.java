/** Numbers and tables as text, JSON and HTML. */
@NullMarked
package io.github.ecgqt.cli.internal.text;

import org.jspecify.annotations.NullMarked;
