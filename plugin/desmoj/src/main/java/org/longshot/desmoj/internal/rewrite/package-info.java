/**
 * Rewrites the classes of a model and of DESMO-J as a worker loads them, so that they report their
 * writes, draw from Longshot's streams and suspend without threads.
 */
@NullMarked
package org.longshot.desmoj.internal.rewrite;

import org.jspecify.annotations.NullMarked;
