package org.longshot.desmoj.internal;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What a model's {@code main} would set, and what its author can tell that Longshot cannot see.
 *
 * @param timeUnit DESMO-J's reference unit
 * @param epsilon the resolution of DESMO-J's clock
 * @param reference the class, distribution or counter that marks an arrival
 * @param redrawDeclared the distributions whose delays may be redrawn even if the model sees them
 * @param exclusive whether the events at exactly the measure's time are left out; with null they
 *     run, unless the model fails in one
 */
public record ModelOptions(
    @Nullable TimeUnit timeUnit,
    @Nullable TimeUnit epsilon,
    @Nullable String reference,
    List<String> redrawDeclared,
    @Nullable Boolean exclusive) {
  /** Leaves everything to the model. */
  public static final ModelOptions DEFAULT = new ModelOptions(null, null, null, List.of());

  /** Options that leave the horizon to Longshot. */
  public ModelOptions(
      @Nullable TimeUnit timeUnit,
      @Nullable TimeUnit epsilon,
      @Nullable String reference,
      List<String> redrawDeclared) {
    this(timeUnit, epsilon, reference, redrawDeclared, null);
  }
}
