/**
 * The values that a study takes and gives. This package is public interface; everything below
 * {@code org.longshot.internal} may change in any release.
 */
@NullMarked
package org.longshot;

import org.jspecify.annotations.NullMarked;
