/** The expression language of events and importance functions. */
@NullMarked
package org.longshot.internal.expr;

import org.jspecify.annotations.NullMarked;
