/**
 * Ordinary DESMO-J models that know nothing of Longshot. They are compiled once and run on DESMO-J
 * and on the stand-in; the folder {@code studies} asks a question of each.
 *
 * <p>Like most such models they fill their fields in {@code init()} and carry no nullness marks.
 */
@NullUnmarked
package org.longshot.examples;

import org.jspecify.annotations.NullUnmarked;
