/**
 * The methods {@code lre} and {@code restart-lre}, after Görg and Schreiber, "The RESTART/LRE
 * method for rare event simulation". {@link org.longshot.internal.lre.LrePlan} holds the algorithm.
 */
@NullMarked
package org.longshot.internal.lre;

import org.jspecify.annotations.NullMarked;
