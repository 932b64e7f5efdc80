/**
 * The published importance functions for networks of queues. This package is public interface.
 *
 * <p>They come from Manuel and José Villén-Altamirano, "The rare event simulation method RESTART:
 * efficiency analysis and guidelines for its application" (called the tutorial here), and José
 * Villén-Altamirano, "RESTART simulation of networks of queues with Erlang service times".
 */
@NullMarked
package org.longshot.formulas;

import org.jspecify.annotations.NullMarked;
