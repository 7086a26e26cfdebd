/** DICOM waveforms. */
@NullMarked
package io.github.ecgqt.wfdb.internal.format.dicom;

import org.jspecify.annotations.NullMarked;
