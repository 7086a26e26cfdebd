/**
 * A drug's effect on QTc, from the rows of a study to the verdict of ICH E14. Start at {@link
 * io.github.ecgqt.study.StudyPlan}.
 */
@NullMarked
package io.github.ecgqt.study;

import org.jspecify.annotations.NullMarked;
