package org.longshot.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Expression.Name;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Gamma;
import org.longshot.internal.queueing.NetworkModel;
import org.longshot.internal.queueing.Ties;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.sim.Steerable;

class SavedStatesTest {
  private static final String ALL = "org.longshot.internal.network.Networks#all";
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** One copy uses the stack of saves, the other whole copies of its state. */
  @ParameterizedTest
  @MethodSource(ALL)
  void theStackOfSavesAgreesWithWholeCopiesSteeredOrNot(NetworkModel network) {
    Steerable stacked = (Steerable) Networks.started(network);
    Steerable copied = (Steerable) Networks.started(network);
    Steerable.Steering[] steerings = {new Faithful(stacked), new Faithful(copied)};
    Deque<Simulation.State> copies = new ArrayDeque<>();
    SplittableRandom script = new SplittableRandom(1);
    for (int step = 0; step < 12_000; step++) {
      int action = script.nextInt(12);
      if (step >= 6_000 && step % 500 == 0) {
        stacked.steer(step % 1000 == 0 ? steerings[0] : null);
        copied.steer(step % 1000 == 0 ? steerings[1] : null);
      } else if (action == 0 && copies.size() < 20) {
        stacked.save();
        copies.push(copied.capture());
      } else if (action == 1 && !copies.isEmpty()) {
        stacked.restore();
        copied.resume(copies.peek());
        // Both must stay on the general path once they have been steered.
        if (step >= 6_000 && step % 1000 >= 500) {
          copied.steer(steerings[1]);
          copied.steer(null);
        }
      } else if (action == 2 && !copies.isEmpty()) {
        stacked.discard();
        copies.pop();
      } else if (action == 3) {
        stacked.redraw();
        copied.redraw();
      } else {
        double horizon = stacked.time() + (action == 4 ? 0.3 * script.nextDouble() : NEVER);
        assertThat(stacked.advance(horizon)).isEqualTo(copied.advance(horizon));
      }
      assertThat(picture(stacked)).isEqualTo(picture(copied));
    }
    assertThat(stacked.events()).isGreaterThan(6_000);
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void aRunDoesNotDependOnEarlierRuns(NetworkModel network) {
    Steerable used = (Steerable) Networks.started(network);
    used.steer(new Faithful(used));
    for (int i = 0; i < 2_000; i++) {
      used.advance(NEVER);
      used.save();
    }
    used.steer(null);
    used.start(RandomStream.of(1, "test", 0));
    Steerable fresh = (Steerable) Networks.started(network);
    for (int i = 0; i < 500; i++) {
      used.advance(NEVER);
      fresh.advance(NEVER);
      assertThat(picture(used)).isEqualTo(picture(fresh));
    }
    assertThatThrownBy(used::restore).hasMessage("no state is saved");
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void aCompiledExpressionAgreesWithItsDefinitionThroughSavesAndRestores(NetworkModel network) {
    Simulation simulation = Networks.started(network);
    String sum =
        IntStream.range(0, network.nodes().size())
            .mapToObj(i -> 0.1 * (i + 1) + " * q" + (i + 1))
            .collect(Collectors.joining(" + "));
    List<Expression> expressions =
        Stream.of(
                sum,
                "(" + sum + ") / 3 - 2 * (q1 - 1)",
                "min(q1, 1 + 0.6 * q1) * max(q1, 2)",
                "0.1 * q1 + 0.2 * q1 <= 0.3",
                "not (q1 >= 1.5) or q1 == 3",
                "2 >= q1")
            .map(Expression::parse)
            .toList();
    List<DoubleSupplier> compiled = expressions.stream().map(simulation::observe).toList();
    List<DoubleSupplier> defined =
        expressions.stream()
            .map(each -> each.bind(name -> Networks.observe(simulation, name)))
            .toList();
    SplittableRandom script = new SplittableRandom(2);
    simulation.save();
    for (int step = 0; step < 300; step++) {
      for (int events = script.nextInt(step % 10 == 0 ? 400 : 4); events > 0; events--) {
        simulation.advance(NEVER);
      }
      if (step % 7 == 0) {
        simulation.restore();
      }
      for (int i = 0; i < compiled.size(); i++) {
        assertThat(compiled.get(i).getAsDouble())
            .isCloseTo(defined.get(i).getAsDouble(), within(1e-6));
      }
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void aRefusedHorizonChangesNothingAndStaysEmpty(NetworkModel network) {
    Simulation simulation = Networks.started(network);
    DoubleSupplier length = Networks.observe(simulation, "q1");
    for (int step = 1; step < 500; step++) {
      double horizon = 0.5 * step;
      double time = simulation.time();
      double before = length.getAsDouble();
      while (simulation.advance(horizon)) {
        assertThat(simulation.time()).isGreaterThan(horizon - 0.5).isLessThanOrEqualTo(horizon);
        time = simulation.time();
        before = length.getAsDouble();
      }
      assertThat(List.of(simulation.time(), length.getAsDouble())).containsExactly(time, before);
      simulation.redraw();
    }
  }

  @Test
  void eventsSavesAndRedrawsAllocateNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (NetworkModel network :
        List.of(
            Networks.ring(3, new Exponential(3)),
            Networks.ring(3, Gamma.erlang(3, 0.3)),
            Networks.ring(30, Gamma.erlang(3, 0.3)),
            Networks.lattice(1.4, 5, Ties.ARRIVAL_FIRST))) {
      Simulation simulation = Networks.started(network);
      exercise(simulation);
      long before = threads.getCurrentThreadAllocatedBytes();
      exercise(simulation);
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
    }
  }

  private static void exercise(Simulation simulation) {
    for (int i = 0; i < 10_000; i++) {
      simulation.save();
      simulation.advance(NEVER);
      simulation.restore();
      simulation.redraw();
      simulation.advance(NEVER);
      simulation.discard();
    }
  }

  private static List<Object> picture(Steerable simulation) {
    List<Object> picture =
        new ArrayList<>(
            List.of(simulation.time(), simulation.observe(new Name("q1")).getAsDouble()));
    simulation.forEachUnseen(
        (source, value, elapsed, note) -> {
          // Each note is the value that it was made for.
          picture.add(note == null || note.equals(value) ? value : new Object());
          picture.add(note == null);
          picture.add(elapsed);
        });
    return picture;
  }
}
