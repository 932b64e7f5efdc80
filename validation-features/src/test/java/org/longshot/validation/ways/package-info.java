/**
 * Ordinary DESMO-J models that reach a rare event in many different ways. {@code ways.feature} asks
 * a question of each and compares the answer with the exact one.
 *
 * <p>How a model draws its numbers and keeps its state is what is tested, so their styles differ on
 * purpose. They fill their fields in {@code init()} and carry no nullness marks.
 */
@NullUnmarked
package org.longshot.validation.ways;

import org.jspecify.annotations.NullUnmarked;
