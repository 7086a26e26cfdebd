/** One class per subcommand. */
@NullMarked
package io.github.ecgqt.cli.internal.command;

import org.jspecify.annotations.NullMarked;
