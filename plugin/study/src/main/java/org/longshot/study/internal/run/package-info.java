/** Runs the studies of one file, with the checkpoint and the cluster that they share. */
@NullMarked
package org.longshot.study.internal.run;

import org.jspecify.annotations.NullMarked;
