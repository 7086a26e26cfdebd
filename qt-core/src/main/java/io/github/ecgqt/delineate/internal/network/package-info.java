/** The network of the default method: what it sees, its layers, and how its outputs are read. */
@NullMarked
package io.github.ecgqt.delineate.internal.network;

import org.jspecify.annotations.NullMarked;
