/** Probability laws with their tails and conditional samplers. */
@NullMarked
package org.longshot.internal.law;

import org.jspecify.annotations.NullMarked;
