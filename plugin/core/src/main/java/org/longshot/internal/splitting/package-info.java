/** Fixed-effort splitting, for the measures that follow a run from its start. */
@NullMarked
package org.longshot.internal.splitting;

import org.jspecify.annotations.NullMarked;
