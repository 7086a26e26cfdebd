/** Templates of the T wave, and the searches that match them to beats. */
@NullMarked
package io.github.ecgqt.delineate.internal.template;

import org.jspecify.annotations.NullMarked;
