package org.longshot;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A change to one distribution of a model, for importance sampling. Its parameter is a number, or a
 * function of the model's state that is read after every event.
 *
 * <p>A bias that would remove a possible value, or add an impossible one, is refused. A truncated
 * distribution is biased first and then truncated again.
 *
 * @param <M> the model whose state the bias reads
 */
public final class Bias<M> {
  private final Kind kind;
  private final List<ToDoubleFunction<? super M>> parameters;

  private Bias(Kind kind, List<ToDoubleFunction<? super M>> parameters) {
    this.kind = kind;
    this.parameters = List.copyOf(parameters);
  }

  /** Multiplies every value by {@code factor}, and so divides a rate by it. */
  public static <M> Bias<M> scale(double factor) {
    return fixed(Kind.SCALE, factor);
  }

  /** Multiplies every value by a factor that depends on the state. */
  public static <M> Bias<M> scale(ToDoubleFunction<? super M> factor) {
    return new Bias<M>(Kind.SCALE, List.of(factor));
  }

  /**
   * Adds {@code offset} to every value. A law that begins at 0 can only move down, and is then cut
   * at 0.
   */
  public static <M> Bias<M> shift(double offset) {
    return fixed(Kind.SHIFT, offset);
  }

  /** Adds to every value an offset that depends on the state. */
  public static <M> Bias<M> shift(ToDoubleFunction<? super M> offset) {
    return new Bias<M>(Kind.SHIFT, List.of(offset));
  }

  /** Makes the density proportional to exp(theta · x) f(x): above 0, large values gain. */
  public static <M> Bias<M> twist(double theta) {
    return fixed(Kind.TWIST, theta);
  }

  /** Twists the density by a theta that depends on the state. */
  public static <M> Bias<M> twist(ToDoubleFunction<? super M> theta) {
    return new Bias<M>(Kind.TWIST, List.of(theta));
  }

  /**
   * Gives a discrete distribution new probabilities, in the order of its values; "true" comes
   * before "false". The last may be left out, and is then what the others leave of 1.
   */
  public static <M> Bias<M> probabilities(double... probabilities) {
    return fixed(Kind.PROBABILITIES, probabilities);
  }

  /** Gives a discrete distribution probabilities that depend on the state. */
  public static <M> Bias<M> probabilities(List<ToDoubleFunction<? super M>> probabilities) {
    return new Bias<M>(Kind.PROBABILITIES, probabilities);
  }

  /** The kind of change. */
  public Kind kind() {
    return kind;
  }

  /** The parameters, each as a function of the model. */
  public List<ToDoubleFunction<? super M>> parameters() {
    return parameters;
  }

  /** The parameters as numbers; empty if they depend on the state. */
  public List<Double> constants() {
    return parameters.stream().allMatch(Constant.class::isInstance)
        ? parameters.stream().map(parameter -> ((Constant) parameter).value()).toList()
        : List.of();
  }

  private static <M> Bias<M> fixed(Kind kind, double... values) {
    return new Bias<M>(
        kind, Arrays.stream(values).<ToDoubleFunction<? super M>>mapToObj(Constant::new).toList());
  }

  private record Constant(double value) implements ToDoubleFunction<Object> {
    @Override
    public double applyAsDouble(Object model) {
      return value;
    }
  }

  /** The kinds of change. */
  public enum Kind {
    /** Values are multiplied. */
    SCALE,
    /** Values are translated. */
    SHIFT,
    /** The density is twisted exponentially. */
    TWIST,
    /** Discrete values get new probabilities. */
    PROBABILITIES
  }
}
