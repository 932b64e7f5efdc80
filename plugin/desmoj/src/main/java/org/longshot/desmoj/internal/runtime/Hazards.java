package org.longshot.desmoj.internal.runtime;

import java.io.ByteArrayInputStream;
import java.io.StringReader;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.Findings;
import org.longshot.desmoj.internal.memory.Layout;
import org.longshot.desmoj.internal.memory.Nature;
import org.longshot.desmoj.internal.memory.Reach;

/** Stops a model at the moment it does something that a restore could not undo. */
public final class Hazards {
  /** Where the model's oddities are collected for all workers. */
  static Findings findings = new Findings(false);

  /** False while the model is built and makes its initial schedules. */
  static boolean running;

  /** Kept apart from the throw, which the model might catch. */
  static @Nullable Refusal raised;

  private static @Nullable Object localInput;

  private Hazards() {}

  /** Called in place of something that cannot be made sound. */
  public static void refuse(String reason) {
    throw refusal(reason);
  }

  /** Called before a read. A file that is opened and left within one event does no harm. */
  public static void read(@Nullable Object input, String where) {
    if (!running || input == null || input == localInput) {
      return;
    }
    String path = input == System.in ? "System.in" : Roots.reach().pathTo(input);
    if (path != null) {
      boolean inMemory = input instanceof StringReader || input instanceof ByteArrayInputStream;
      throw refusal(
          where
              + " reads from the open "
              + (inMemory ? "stream " : "file or stream ")
              + path
              + ", whose position cannot be saved. Read it into a list in init().");
    }
    localInput = input;
  }

  static void eventEnded() {
    localInput = null;
    if (raised != null) {
      throw raised;
    }
  }

  /** Refuses an object that the JDK is about to change and that cannot be put back. */
  static void requireSaveable(Object object) {
    Nature nature = Layout.of(object.getClass()).nature();
    if (nature == Nature.INPUT) {
      read(object, "The model");
    } else if (nature == Nature.UNSAVEABLE && !(object instanceof Thread)) {
      String path = Roots.reach().pathTo(object);
      if (path != null) {
        throw refusal(cannotSave(path, object));
      }
    }
  }

  /** Names what the state holds that is no part of a save. */
  static void survey() {
    Reach reach = Roots.reach();
    for (Object object : reach.objects()) {
      Nature nature = Layout.of(object.getClass()).nature();
      if (nature == Nature.STATE || object == Silence.STREAM || object == Thread.currentThread()) {
        continue;
      }
      String path = String.valueOf(reach.pathTo(object));
      if (nature == Nature.UNSAVEABLE) {
        throw refusal(cannotSave(path, object));
      }
      findings.warn(
          nature == Nature.OUTPUT
              ? path + " is an output file or stream. Nothing is written to it during a study."
              : path + " is an input file or stream. The study stops if an event reads from it.");
    }
  }

  static void drawnInInitialiser(Class<?> type) {
    if (!type.getName().startsWith("org.apache.")) {
      findings.warn(
          "The static initialiser of "
              + type.getName()
              + " draws random numbers. They are the same in all replications, so the estimate"
              + " holds for those values only. Draw them in init() to average over them.");
    }
  }

  static Refusal refusal(String reason) {
    Refusal refusal = new Refusal(reason);
    if (raised == null) {
      raised = refusal;
    }
    return refusal;
  }

  private static String cannotSave(String path, Object object) {
    return path
        + " holds a "
        + object.getClass().getName()
        + ", whose state cannot be saved. Keep it out of the model.";
  }

  /** Unwinds the model's code. */
  static final class Refusal extends Error {
    private static final long serialVersionUID = 1L;

    private Refusal(String reason) {
      super(reason);
    }
  }
}
