/**
 * Streams of random numbers, each derived from a seed, a purpose and a number; weighted choices.
 */
@NullMarked
package org.longshot.internal.random;

import org.jspecify.annotations.NullMarked;
