/** What the launcher prepares once, so that every later start is quick. */
@NullMarked
package org.longshot.cli.internal.start;

import org.jspecify.annotations.NullMarked;
