package org.longshot.internal.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.law.Lognormal;
import org.longshot.internal.law.Weibull;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.system.ComponentType;
import org.longshot.internal.system.RepairOrder;
import org.longshot.internal.system.Structure;
import org.longshot.internal.system.SystemModel;
import org.longshot.internal.system.SystemSimulator;

/**
 * How the cost of an event grows with the number of components. Lives are Weibull and repairs
 * lognormal, {@code down} and the cut-set function are read after every event, and every 12 events
 * cost a save, two restores and two redraws. Each component is the same in both sizes, so the
 * larger system also has ten times as many failed at once. Rounds of the two sizes alternate, and
 * the fastest of each counts.
 */
public final class SystemSizeBenchmark {
  private static final int ROUNDS = 8;
  private static final int SPLITS = 8000;
  private static final int TRIAL_EVENTS = 4;
  private static final int SMALL = 100;
  private static final int ROWS = 4;

  private final Simulation simulation;
  private final DoubleSupplier reading;
  private double fastest = Double.POSITIVE_INFINITY;
  private double sum;

  private SystemSizeBenchmark(String shape, int components) {
    simulation = new SystemSimulator(system(shape, components)).open();
    reading = simulation.observe(Expression.parse("cut_sets + down"));
    simulation.startTypical(RandomStream.of(1, "benchmark", 0));
  }

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Bench.run(
        args,
        bench -> {
          for (String shape : List.of("k-out-of-n", "consecutive", "cut sets", "graph")) {
            SystemSizeBenchmark small = new SystemSizeBenchmark(shape, SMALL);
            SystemSizeBenchmark large = new SystemSizeBenchmark(shape, 10 * SMALL);
            for (int round = 0; round < ROUNDS; round++) {
              small.round();
              large.round();
            }
            System.out.printf(
                Locale.ROOT,
                "  %s: %.0f and %.0f ns an event (checksum %.0f)%n",
                shape,
                small.fastest,
                large.fastest,
                small.sum + large.sum);
            bench.atMost(shape + ", 1,000 components over 100", large.fastest / small.fastest, 3);
          }
        });
  }

  private void round() {
    long events = simulation.events();
    long start = System.nanoTime();
    for (int split = 0; split < SPLITS; split++) {
      simulation.save();
      for (int retrial = 0; retrial < 2; retrial++) {
        simulation.redraw();
        trial();
        simulation.restore();
      }
      simulation.discard();
      trial();
    }
    double nanos = (double) (System.nanoTime() - start);
    fastest = Math.min(fastest, nanos / (simulation.events() - events));
  }

  private void trial() {
    for (int event = 0; event < TRIAL_EVENTS; event++) {
      simulation.advance(Double.POSITIVE_INFINITY);
      sum += reading.getAsDouble();
    }
  }

  private static SystemModel system(String shape, int components) {
    List<ComponentType> types = List.of(type("part", components));
    Structure down = new Structure.KOutOfN(components - 9, List.of("part"));
    if (shape.equals("consecutive")) {
      down = new Structure.Consecutive("part", 5, List.of(1.5, 2.0, 2.5, 3.0), false);
    } else if (shape.equals("cut sets")) {
      types = IntStream.range(0, components / 4).mapToObj(i -> type("set" + i, 4)).toList();
      down = new Structure.CutSets(types.stream().map(type -> List.of(type.name())).toList());
    } else if (shape.equals("graph")) {
      types = List.of(type("part", 1));
      down = new Structure.Graph("source", "target", grid(components));
    }
    return new SystemModel(types, 5, RepairOrder.RANDOM, down);
  }

  /** A strip four nodes high, in which every column is a smallest cut set. */
  private static List<Structure.Link> grid(int links) {
    List<Structure.Link> all = new ArrayList<>();
    int columns = links / (2 * ROWS - 1);
    for (int column = 0; column <= columns; column++) {
      for (int row = 0; row < ROWS; row++) {
        String from = column == 0 ? "source" : column + "," + row;
        String to = column == columns ? "target" : (column + 1) + "," + row;
        all.add(new Structure.Link(from, to, "part"));
        if (column > 0 && row > 0) {
          all.add(new Structure.Link(from, column + "," + (row - 1), "part"));
        }
      }
    }
    return all;
  }

  private static ComponentType type(String name, int count) {
    return ComponentType.of(name, count, Weibull.ofMean(2, 2000), Lognormal.ofMean(1, 0.5));
  }
}
