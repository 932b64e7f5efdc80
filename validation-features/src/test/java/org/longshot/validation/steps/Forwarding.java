package org.longshot.validation.steps;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Steerable;

/** Passes every call on, so that a fault need override only what it breaks. */
abstract class Forwarding implements Steerable {
  final Steerable sound;

  Forwarding(Steerable sound) {
    this.sound = sound;
  }

  @Override
  public List<String> quantities() {
    return sound.quantities();
  }

  @Override
  public DoubleSupplier observe(Expression expression) {
    return sound.observe(expression);
  }

  @Override
  public void start(RandomStream random) {
    sound.start(random);
  }

  @Override
  public boolean advance(double horizon) {
    return sound.advance(horizon);
  }

  @Override
  public double time() {
    return sound.time();
  }

  @Override
  public boolean exhausted() {
    return sound.exhausted();
  }

  @Override
  public long events() {
    return sound.events();
  }

  @Override
  public void save() {
    sound.save();
  }

  @Override
  public void restore() {
    sound.restore();
  }

  @Override
  public void discard() {
    sound.discard();
  }

  @Override
  public void redraw() {
    sound.redraw();
  }

  @Override
  public State capture() {
    return sound.capture();
  }

  @Override
  public void resume(State state) {
    sound.resume(state);
  }

  @Override
  public int stateSize() {
    return sound.stateSize();
  }

  @Override
  public References watchReferences(Expression condition) {
    return sound.watchReferences(condition);
  }

  @Override
  public void close() {
    sound.close();
  }

  @Override
  public List<Source> sources() {
    return sound.sources();
  }

  @Override
  public void steer(Steering steering) {
    sound.steer(steering);
  }

  @Override
  public void forEachUnseen(UnseenDelay visitor) {
    sound.forEachUnseen(visitor);
  }
}
