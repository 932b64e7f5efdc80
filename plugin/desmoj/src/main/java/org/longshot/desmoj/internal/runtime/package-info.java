/**
 * What rewritten code calls. Every worker's class loader defines these classes anew, so their
 * static fields belong to one worker, and rewritten code reaches them at no cost.
 *
 * <p>What changes at every event belongs in a static field or a padded object. The collector keeps
 * a loader's classes together, but may put a small object into one cache line with a constant that
 * all workers read, which can cost two threads a third of their speed.
 */
@NullMarked
package org.longshot.desmoj.internal.runtime;

import org.jspecify.annotations.NullMarked;
