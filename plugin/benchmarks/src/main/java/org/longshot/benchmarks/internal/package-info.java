/** Code that runs on DESMO-J itself. Workers rewrite it, so it cannot lie with the benchmarks. */
@NullMarked
package org.longshot.benchmarks.internal;

import org.jspecify.annotations.NullMarked;
