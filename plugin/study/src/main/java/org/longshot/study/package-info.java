/** Study files as a library: {@link org.longshot.study.StudyFile} reads one and runs it. */
@NullMarked
package org.longshot.study;

import org.jspecify.annotations.NullMarked;
