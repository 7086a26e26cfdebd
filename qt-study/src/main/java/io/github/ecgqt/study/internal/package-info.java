/** The study's numerics, and its rules for tables and Holters. */
@NullMarked
package io.github.ecgqt.study.internal;

import org.jspecify.annotations.NullMarked;
