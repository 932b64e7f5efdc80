/** Weight windows on a learned importance, with probes for rare steps: docs/weight-windows.md. */
@NullMarked
package org.longshot.internal.windows;

import org.jspecify.annotations.NullMarked;
