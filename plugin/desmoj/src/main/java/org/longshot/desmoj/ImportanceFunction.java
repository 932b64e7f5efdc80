package org.longshot.desmoj;

import java.util.function.ToDoubleFunction;

/**
 * How near a state is to the rare event: the higher, the nearer. It affects how fast a study is,
 * and how soon its interval can be trusted, but not what it estimates. It must only read the model.
 *
 * @param <M> the model
 */
@FunctionalInterface
public interface ImportanceFunction<M> extends ToDoubleFunction<M> {
  /** The importance of the model's current state. */
  double importance(M model);

  @Override
  default double applyAsDouble(M model) {
    return importance(model);
  }
}
