/** The flow of a study: plan, numbered blocks, merge, result. */
@NullMarked
package org.longshot.internal.study;

import org.jspecify.annotations.NullMarked;
