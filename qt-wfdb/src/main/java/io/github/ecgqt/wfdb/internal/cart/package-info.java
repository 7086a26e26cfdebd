/**
 * What the formats of ECG carts share: the leads of a resting ECG, and XML that is safe to read.
 */
@NullMarked
package io.github.ecgqt.wfdb.internal.cart;

import org.jspecify.annotations.NullMarked;
