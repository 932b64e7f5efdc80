/**
 * Gates on rare-event probabilities, for use in tests.
 *
 * <p>A {@link org.longshot.validation.Gate} judges a result as pass, fail or undecided. {@link
 * org.longshot.validation.Gates} offers the gates as JUnit 5 assertions, and the glue package
 * {@code org.longshot.validation.steps} offers them as Cucumber steps.
 */
@NullMarked
package org.longshot.validation;

import org.jspecify.annotations.NullMarked;
