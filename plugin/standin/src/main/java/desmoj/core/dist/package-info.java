/**
 * Random distributions. Each turns uniform numbers into samples as DESMO-J 2.5.1e was observed to,
 * oddities included. The default generator differs, so equal seeds do not give equal samples.
 */
@NullMarked
package desmoj.core.dist;

import org.jspecify.annotations.NullMarked;
