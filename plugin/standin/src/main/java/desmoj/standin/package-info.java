/** What the stand-in's packages share and DESMO-J does not have. Models must not use it. */
@NullMarked
package desmoj.standin;

import org.jspecify.annotations.NullMarked;
