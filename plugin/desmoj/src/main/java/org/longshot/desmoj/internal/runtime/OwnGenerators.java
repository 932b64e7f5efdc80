package org.longshot.desmoj.internal.runtime;

import desmoj.core.dist.UniformRandomGenerator;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Log;
import org.longshot.desmoj.internal.memory.Memory;
import org.longshot.desmoj.internal.memory.Reach;
import org.longshot.internal.random.RandomStream;

/**
 * The generators that a model declares itself. Their methods always run as they are written. One
 * that draws from another generator keeps its result, whatever law it gives. One that makes up its
 * numbers from its own state is a source of bits: a trial finds its law, and a number of that law
 * from Longshot's stream takes the place of each result.
 */
public final class OwnGenerators {
  private static final int TRIAL_CALLS = 4096;
  private static final int TRIAL_ARGUMENT = 30;
  private static final int PLAINNESS_CALLS = 32;
  private static final Map<Class<?>, Map<String, Verdict>> VERDICTS = new HashMap<>();

  private static int calls;

  /** A method with made-up numbers of no known law, which no source has replaced so far. */
  private static @Nullable String stray;

  private static int strayCall;

  private OwnGenerators() {}

  /** Called before a generator's method runs; gives the mark for {@link #result}. */
  public static long enter() {
    return (long) ++calls << Integer.SIZE | Randomness.taken() & 0xFFFF_FFFFL;
  }

  /**
   * What a generator's method is to return.
   *
   * @param own what it has computed
   * @param body the name of the method that holds its code
   * @param argument its argument, or null if it takes none
   */
  public static Object result(
      Object own,
      long mark,
      Object generator,
      Class<?> owner,
      String body,
      @Nullable Integer argument) {
    if ((int) mark != (int) Randomness.taken()) {
      return own;
    }
    Verdict verdict = verdict(generator, owner, body, argument != null);
    int call = (int) (mark >>> Integer.SIZE);
    if (verdict.law() != null) {
      stray = strayCall - call > 0 ? null : stray;
      return verdict.law().draw(own, argument == null ? 0 : argument);
    }
    if (verdict.stray() != null && stray == null) {
      stray = verdict.stray();
      strayCall = call;
    }
    return own;
  }

  /** Refuses a model that has used made-up numbers which are the same in every run. */
  static void requireNoStray() {
    if (stray != null) {
      throw Hazards.refusal(
          stray
              + " makes up its random numbers from its own state, and they have none of the laws"
              + " that Longshot can supply, so all runs would get the same ones. Let it draw from"
              + " super, from java.util.Random, or from a method of its own that is uniform.");
    }
  }

  static void forgetStray() {
    stray = null;
  }

  /** Whether a generator hands on uniform numbers as they come, so that laws are what they seem. */
  static boolean isPlain(UniformRandomGenerator generator) {
    if (!Quantities.ownClass(generator.getClass())) {
      return true;
    }
    RandomStream expected = trialStream();
    return withoutTrace(
        generator,
        () -> {
          for (int i = 0; i < PLAINNESS_CALLS; i++) {
            if (generator.nextDouble() != expected.nextDouble()) {
              return false;
            }
          }
          return true;
        });
  }

  private static Verdict verdict(Object generator, Class<?> owner, String body, boolean takesOne) {
    Map<String, Verdict> known = VERDICTS.computeIfAbsent(owner, key -> new HashMap<>());
    Verdict verdict = known.get(body);
    if (verdict == null) {
      known.put(body, Verdict.KEEP);
      verdict = withoutTrace(generator, () -> trial(generator, owner, body, takesOne));
      known.put(body, verdict);
    }
    return verdict;
  }

  private static Verdict trial(Object generator, Class<?> owner, String body, boolean takesOne) {
    Object[] values = new Object[TRIAL_CALLS];
    long taken = Randomness.taken();
    try {
      Method method =
          takesOne ? owner.getDeclaredMethod(body, int.class) : owner.getDeclaredMethod(body);
      method.setAccessible(true);
      for (int i = 0; i < values.length; i++) {
        values[i] = takesOne ? method.invoke(generator, TRIAL_ARGUMENT) : method.invoke(generator);
      }
    } catch (ReflectiveOperationException e) {
      if (Hazards.raised != null) {
        throw Memory.unchecked(Hazards.raised);
      }
      // Numbers that run out are given ones, as in a replay.
      return Verdict.KEEP;
    }
    if (Randomness.taken() != taken || BitLaw.isPattern(values)) {
      return Verdict.KEEP;
    }
    return new Verdict(
        BitLaw.of(values, takesOne ? TRIAL_ARGUMENT : 0, trialStream()),
        owner.getName() + "." + body.substring(0, body.indexOf('$')));
  }

  /** Runs a model's code on other numbers, and then puts back all that it has changed. */
  private static <T> T withoutTrace(Object generator, Supplier<T> trial) {
    Snapshot before = new Snapshot();
    Log own = new Log();
    new Reach(object -> true).from("generator", generator).objects().forEach(own::contents);
    String earlier = stray;
    try {
      return Randomness.aside(trialStream(), trial);
    } finally {
      own.writeBack(0);
      before.writeBack();
      stray = earlier;
    }
  }

  private static RandomStream trialStream() {
    return RandomStream.of(0, "generator", 0);
  }

  /** What replaces a method's results; or else, if they must not be used as they are, its name. */
  private record Verdict(@Nullable BitLaw law, @Nullable String stray) {
    static final Verdict KEEP = new Verdict(null, null);
  }
}
