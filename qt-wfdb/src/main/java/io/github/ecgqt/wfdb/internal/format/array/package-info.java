/** Arrays that MATLAB and NumPy save. */
@NullMarked
package io.github.ecgqt.wfdb.internal.format.array;

import org.jspecify.annotations.NullMarked;
