/**
 * Plain data under explicit keys: what checkpoints store, clusters ship and results report. The
 * keys are part of those formats, and the names of classes and fields are not.
 */
@NullMarked
package org.longshot.internal.codec;

import org.jspecify.annotations.NullMarked;
