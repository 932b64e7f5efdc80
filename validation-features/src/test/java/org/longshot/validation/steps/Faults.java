package org.longshot.validation.steps;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.DoubleSupplier;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Steerable;

/** Simulations that turn a correct estimator into a known wrong one. */
final class Faults {
  private Faults() {}

  /** The first retrial from one level sees an empty queue at once, and so ends without running. */
  static final class MissingRetrial extends Forwarding {
    private final DoubleSupplier queue;
    private final int level;
    private boolean skipping;

    MissingRetrial(Steerable sound, int level) {
      super(sound);
      this.queue = sound.observe(Expression.parse("queue"));
      this.level = level;
    }

    @Override
    public DoubleSupplier observe(Expression expression) {
      DoubleSupplier real = sound.observe(expression);
      DoubleSupplier empty = expression.bind(name -> () -> 0);
      return () -> (skipping ? empty : real).getAsDouble();
    }

    @Override
    public void save() {
      sound.save();
      skipping = queue.getAsDouble() == level;
    }

    @Override
    public void restore() {
      sound.restore();
      skipping = false;
    }
  }

  /** The random stream is saved and restored with the state. */
  static final class SharedNumbers extends Forwarding {
    private final Deque<Saved> stack = new ArrayDeque<>();
    private RandomStream seeds;

    private record Saved(State state, long seed) {}

    SharedNumbers(Steerable sound) {
      super(sound);
    }

    @Override
    public void start(RandomStream random) {
      stack.clear();
      seeds = random;
      sound.start(random);
    }

    @Override
    public void save() {
      stack.push(new Saved(sound.capture(), seeds.nextLong()));
      restore();
    }

    @Override
    public void restore() {
      Saved saved = stack.element();
      seeds = RandomStream.of(saved.seed(), "retrial", 0);
      sound.start(seeds);
      sound.resume(saved.state());
    }

    @Override
    public void discard() {
      stack.pop();
    }
  }

  /** Now and then a gap is drawn at the service rate, behind the estimator's back. */
  static final class DroppedFactor extends Forwarding {
    private final int oneIn;
    private RandomStream random;

    DroppedFactor(Steerable sound, int oneIn) {
      super(sound);
      this.oneIn = oneIn;
    }

    @Override
    public void start(RandomStream stream) {
      random = stream;
      sound.start(stream);
    }

    @Override
    public void steer(Steering steering) {
      sound.steer(steering == null ? null : forgetful(steering));
    }

    private Steering forgetful(Steering steering) {
      return new Steering() {
        @Override
        public double draw(int source) {
          return source == 0 && random.nextInt(oneIn) == 0
              ? sources().get(1).law().sample(random)
              : steering.draw(source);
        }

        @Override
        public Object note() {
          return steering.note();
        }

        @Override
        public double redraw(int source, double value, double elapsed, Object note) {
          return steering.redraw(source, value, elapsed, note);
        }
      };
    }
  }
}
