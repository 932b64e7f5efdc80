/**
 * The tail of any stream of correlated numbers, by the LRE (limited relative error) method. Feed an
 * {@link org.longshot.lre.LreEvaluator} and ask for its {@link org.longshot.lre.LreCurve}. This
 * package is public interface.
 */
@NullMarked
package org.longshot.lre;

import org.jspecify.annotations.NullMarked;
