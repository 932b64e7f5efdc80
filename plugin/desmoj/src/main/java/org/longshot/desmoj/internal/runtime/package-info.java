/**
 * What rewritten code calls. Every worker's class loader defines these classes anew, so their
 * static fields belong to one worker, and rewritten code reaches them at no cost.
 */
@NullMarked
package org.longshot.desmoj.internal.runtime;

import org.jspecify.annotations.NullMarked;
