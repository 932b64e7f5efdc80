/** What the steps, the assertions and the {@code validate} command share. */
@NullMarked
package org.longshot.validation.internal;

import org.jspecify.annotations.NullMarked;
