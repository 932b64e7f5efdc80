/** Turns a study file into a simulator, a measure and an estimator. One reader for each part. */
@NullMarked
package org.longshot.study.internal.reader;

import org.jspecify.annotations.NullMarked;
