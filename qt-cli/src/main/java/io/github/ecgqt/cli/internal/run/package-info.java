/** What every command needs: inputs, outputs, threads and faults. */
@NullMarked
package io.github.ecgqt.cli.internal.run;

import org.jspecify.annotations.NullMarked;
