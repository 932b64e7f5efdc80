/**
 * Reads and writes the fields of any object, so that a state can be put back into the same objects.
 * Identity, lambdas and hash tables therefore stay valid.
 */
@NullMarked
package org.longshot.desmoj.internal.memory;

import org.jspecify.annotations.NullMarked;
