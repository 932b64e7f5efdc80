/** Importance functions for models of repairable systems. This package is public interface. */
@NullMarked
package org.longshot.dependability;

import org.jspecify.annotations.NullMarked;
