/** Steps that only the built-in features use. Their wording may change in any release. */
@NullMarked
package org.longshot.validation.internal.steps;

import org.jspecify.annotations.NullMarked;
