/** The {@code ecgqt} command. Its flags and output are promised; its classes are not. */
@NullMarked
package io.github.ecgqt.cli;

import org.jspecify.annotations.NullMarked;
