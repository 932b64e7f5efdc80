package org.longshot.internal.system;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.system.IndexedSystem.Type;

/**
 * The states of a small tree, without their ages, and the jumps between them as if every time were
 * exponential. It is found by ending each clock of the engine in each state, so it knows all that
 * the gates, spares and dependencies do.
 */
final class JumpGraph {
  /** The target of a jump after which a forced path earns no more. */
  static final int END = -1;

  static final int UNKNOWN = -1;

  /** The jumps of each state. */
  final List<Jump[]> jumps = new ArrayList<>();

  /** The states in which the event holds, and those without damage. */
  final BitSet holding = new BitSet();

  final BitSet sound = new BitSet();

  private final Map<Long, Integer> numbers = new HashMap<>();

  /**
   * One outcome of the end of a clock.
   *
   * @param chance of the outcome, given that the clock ends
   * @param rate of the outcome
   * @param reward what the measure gives for it
   */
  record Jump(int clock, int to, double chance, double rate, double reward) {}

  private JumpGraph() {}

  /** Whether the states may be few enough, and the engine's only choices are its coins. */
  static boolean mayFit(IndexedSystem layout) {
    double states = 1;
    for (Type type : layout.types) {
      if (type.modes().length > 1 || type.modes()[0].targets().length > 0) {
        return false;
      }
      states *= Math.pow(2 + layout.logic.traits[type.number()].wearPhases(), type.total());
    }
    for (FaultLogic.Inspection inspection : layout.logic.spec.inspections()) {
      states *= Math.max(1, inspection.phases());
    }
    return !layout.plain() && states <= GuidedTuning.MOST_STATES;
  }

  /** The graph, or null if it has too many states. */
  static @Nullable JumpGraph explore(IndexedSystem layout, Measure measure, Runnable poll) {
    JumpGraph graph = new JumpGraph();
    return graph.new Search(layout, measure, false).run(poll) ? graph : null;
  }

  /**
   * Whether no order of failures makes the event hold. That is decided only for a small tree
   * without repairs, in which no two lives can end together.
   */
  static boolean rulesOut(IndexedSystem layout, Measure measure) {
    boolean decidable =
        mayFit(layout)
            && !LogicChecks.anyRecovers(layout)
            && layout.components == layout.types.length
            && measure.until() == null
            && GuidedBiasing.lives(layout).noneMatch(life -> life.law().discrete())
            && layout.staticTree(measure.event()).isPresent();
    return decidable && new JumpGraph().new Search(layout, measure, true).run(() -> {});
  }

  /** The number of an engine's state, or {@link #UNKNOWN}. */
  int find(SystemDynamics engine) {
    return numbers.getOrDefault(key(engine), UNKNOWN);
  }

  private static long key(SystemDynamics engine) {
    GateStates gates = engine.counts.gates;
    long key = engine.inspections.hash(engine.lives.hash(0));
    return gates == null || engine.strikes == null ? key : engine.strikes.hash(gates.hash(key));
  }

  /** Lets the coins of one step fall in every way, one way after another. */
  private static final class Coins implements SystemDynamics.CoinBias {
    private final BitSet heads = new BitSet();
    private int tossed;

    @Override
    public double chance(int coin, double real) {
      return heads.get(tossed++) ? 1 : 0;
    }

    /** Prepares the next way; false after the last. */
    boolean next() {
      int turned = heads.previousClearBit(tossed - 1);
      heads.clear(turned + 1, Math.max(tossed, heads.length()));
      tossed = 0;
      if (turned >= 0) {
        heads.set(turned);
      }
      return turned >= 0;
    }
  }

  /** A search on an engine of its own: breadth first, or depth first up to a hit if seeking one. */
  private final class Search {
    private final IndexedSystem layout;
    private final Measure measure;
    private final SystemDynamics engine;
    private final TreeGuide guide;
    private final DoubleSupplier event;
    private final DoubleSupplier until;
    private final Coins coins = new Coins();
    private final Deque<long[]> open = new ArrayDeque<>();
    private final boolean seeking;
    private boolean hit;
    private int work;

    Search(IndexedSystem layout, Measure measure, boolean seeking) {
      this.seeking = seeking;
      this.layout = layout;
      this.measure = measure;
      SystemSimulation simulation = new SystemSimulation(layout);
      engine = simulation.engine;
      StaticTree tree = layout.staticTree(measure.event()).orElseThrow();
      guide = new TreeGuide(layout, tree, engine, measure);
      event = simulation.observe(measure.event());
      Expression end = measure.until();
      until = end == null || measure.awaitsCycle() ? () -> 0 : simulation.observe(end);
    }

    /** Whether it has been to all states. */
    boolean run(Runnable poll) {
      RandomStream random = RandomStream.of(0, "jump graph", 0);
      do {
        engine.renew(random, coins);
        engine.settle();
        number();
      } while (coins.next() && goesOn());
      while (!open.isEmpty() && goesOn()) {
        poll.run();
        engine.memory.load(seeking ? open.removeLast() : open.remove());
        List<Jump> found = new ArrayList<>();
        for (int clock = 0; clock < layout.clocks; clock++) {
          if (engine.timed(clock)) {
            addJumps(clock, found);
          }
        }
        jumps.add(found.toArray(new Jump[0]));
      }
      return goesOn();
    }

    private boolean goesOn() {
      return !(seeking && hit)
          && ++work < GuidedTuning.MOST_JUMPS
          && numbers.size() <= GuidedTuning.MOST_STATES;
    }

    private void addJumps(int clock, List<Jump> found) {
      boolean held = holds();
      boolean life = clock < layout.components && !engine.inRepair(clock);
      double rate = rate(clock, life);
      do {
        engine.memory.save();
        double chance = 1;
        if (life) {
          engine.clocks.aim(0);
          chance = engine.force(clock, coins);
        } else {
          engine.end(clock);
        }
        double reward =
            held
                ? measure.reward(0, false, life && engine.forcedFailure ? 1 : 0)
                : holds() ? measure.reward(0, true, 0) : 0;
        boolean ends = until.getAsDouble() != 0 || (measure.endsAtHit() && holds());
        found.add(new Jump(clock, ends ? END : number(), chance, chance * rate, reward));
        engine.memory.keepIf(false);
      } while (coins.next() && goesOn());
      work++;
    }

    private double rate(int clock, boolean life) {
      Hazard hazard = engine.clocks.hazard(clock);
      if (hazard.memoryless()) {
        return engine.clocks.rate(clock);
      }
      if (life) {
        return engine.clocks.factor(clock) * guide.typicalRate(clock);
      }
      // On average, half of an inspection's period has passed when there is something to find.
      return (clock < layout.components ? 1 : 2) / hazard.law().mean();
    }

    private int number() {
      Integer known = numbers.putIfAbsent(key(engine), numbers.size());
      if (known != null) {
        return known;
      }
      int state = numbers.size() - 1;
      holding.set(state, holds());
      sound.set(state, engine.damage() == 0);
      open.add(engine.memory.copy());
      return state;
    }

    private boolean holds() {
      boolean holds = event.getAsDouble() != 0;
      hit |= holds;
      return holds;
    }
  }
}
