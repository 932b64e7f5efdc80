/** Stores a running study in a file, and lets a later run go on from it. */
@NullMarked
package org.longshot.study.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
