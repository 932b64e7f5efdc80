package org.longshot.desmoj.internal.runtime;

import org.longshot.desmoj.internal.Vitals;
import org.longshot.desmoj.internal.WorkerLoader;

/** The model's side of its {@link Vitals}. */
public final class Pulse {
  static final Vitals VITALS = WorkerLoader.of(Pulse.class).vitals();

  private Pulse() {}

  /** Called in the model's loops and methods: ends a model that has been given up. */
  public static void poll() {
    if (VITALS.aborted()) {
      throw Hazards.refusal("The model was aborted.");
    }
  }
}
