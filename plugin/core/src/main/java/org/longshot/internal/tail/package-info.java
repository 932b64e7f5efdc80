/** The counting behind the LRE method, shared by the evaluator and the estimators. */
@NullMarked
package org.longshot.internal.tail;

import org.jspecify.annotations.NullMarked;
