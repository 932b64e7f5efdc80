/** The arithmetic behind the published importance functions, shared with the network kernel. */
@NullMarked
package org.longshot.internal.formula;

import org.jspecify.annotations.NullMarked;
