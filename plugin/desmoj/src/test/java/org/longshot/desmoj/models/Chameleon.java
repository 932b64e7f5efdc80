package org.longshot.desmoj.models;

import java.util.stream.Stream;

/** A model that {@code check} must not pass. */
public final class Chameleon extends Ticking {
  private final String habit;
  private int level;

  public Chameleon(String habit) {
    this.habit = habit;
  }

  @Override
  public void doInitialSchedules() {
    if (!habit.equals("idle")) {
      super.doInitialSchedules();
    }
  }

  /** Longshot's methods lie on the stack of an event, and DESMO-J's own loop does not. */
  @Override
  protected void tick() {
    boolean accelerated =
        Stream.of(new Throwable().getStackTrace())
            .anyMatch(frame -> frame.getMethodName().equals("advance"));
    level += accelerated && ticks == 40 ? 2 : 1;
  }
}
