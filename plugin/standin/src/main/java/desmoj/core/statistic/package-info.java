/** Counters and averages. Like DESMO-J's, they round their figures to five decimals. */
@NullMarked
package desmoj.core.statistic;

import org.jspecify.annotations.NullMarked;
