/** Turns a study file into a simulator, a measure and an estimator. One reader for each part. */
@NullMarked
package org.longshot.cli.internal.study;

import org.jspecify.annotations.NullMarked;
