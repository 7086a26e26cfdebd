/** HL7 annotated ECG, the form in which drug trials hand in their ECGs. */
@NullMarked
package io.github.ecgqt.wfdb.internal.format.aecg;

import org.jspecify.annotations.NullMarked;
