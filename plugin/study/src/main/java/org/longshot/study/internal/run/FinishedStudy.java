package org.longshot.study.internal.run;

import java.util.List;
import org.longshot.internal.study.Progress;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyResult;

/**
 * A study that has run.
 *
 * @param value its value in a sweep; otherwise empty
 * @param history how its estimate developed
 */
public record FinishedStudy(
    String value, Study study, StudyResult result, List<Progress> history) {}
