/**
 * The distance of a system from failure: the least total cost of the component failures that would
 * bring it down. With a cost of 1 for each, this is oc(t) of Villén-Altamirano and
 * Villén-Altamirano, "The Rare Event Simulation Method RESTART", equation 24.
 *
 * <p>A distance is a network of gates over counts of failed components. It works again only on what
 * has changed since it was last read. Costs are whole numbers, so a value depends on the present
 * counts alone and never on the way to them; no gate needs to be saved with a simulation's state.
 */
@NullMarked
package org.longshot.internal.cutset;

import org.jspecify.annotations.NullMarked;
