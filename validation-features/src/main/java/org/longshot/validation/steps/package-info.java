/**
 * The Cucumber glue. The name of this package, the wording of its steps and the class {@link
 * org.longshot.validation.steps.Validation} are public interface; the step classes are public only
 * so that Cucumber can call them.
 */
@NullMarked
package org.longshot.validation.steps;

import org.jspecify.annotations.NullMarked;
