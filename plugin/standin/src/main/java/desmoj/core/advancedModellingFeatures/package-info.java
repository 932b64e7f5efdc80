/** Resources for which processes wait. */
@NullMarked
package desmoj.core.advancedModellingFeatures;

import org.jspecify.annotations.NullMarked;
