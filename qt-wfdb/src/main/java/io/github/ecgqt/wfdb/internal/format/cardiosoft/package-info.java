/** GE CardioSoft's XML. */
@NullMarked
package io.github.ecgqt.wfdb.internal.format.cardiosoft;

import org.jspecify.annotations.NullMarked;
