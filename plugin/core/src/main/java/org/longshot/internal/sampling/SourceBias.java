package org.longshot.internal.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.longshot.Bias;
import org.longshot.InvalidStudyException;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.expr.Expression;

/** The bias of one named distribution, as plain data. Its parameters may read the state. */
public record SourceBias(String source, Bias.Kind kind, List<Expression> parameters)
    implements Encodable {
  private static final int LONGEST_SHOWN = 200;

  /** Checks the number of parameters. */
  public SourceBias {
    parameters = List.copyOf(parameters);
    if (kind == Bias.Kind.PROBABILITIES ? parameters.isEmpty() : parameters.size() != 1) {
      throw new InvalidStudyException(
          "the bias of " + source + " cannot take " + parameters.size() + " values");
    }
  }

  /** A bias that does not depend on the state. */
  public static SourceBias of(String source, Bias.Kind kind, double... parameters) {
    return new SourceBias(
        source,
        kind,
        Arrays.stream(parameters).<Expression>mapToObj(Expression.Constant::new).toList());
  }

  /** A bias given in Java; {@code naming} makes a quantity of each function of the model. */
  public static <M> SourceBias of(
      String source, Bias<M> bias, Function<ToDoubleFunction<? super M>, Expression> naming) {
    return bias.constants().isEmpty()
        ? new SourceBias(source, bias.kind(), bias.parameters().stream().map(naming).toList())
        : of(source, bias.kind(), bias.constants().stream().mapToDouble(value -> value).toArray());
  }

  boolean readsState() {
    return names().findAny().isPresent();
  }

  /** The quantities that the parameters read. */
  Stream<String> names() {
    return parameters.stream().flatMap(parameter -> parameter.names().stream()).distinct();
  }

  /** The kind and its parameters, as in a study file; a very long formula is only outlined. */
  String describe() {
    Object value = kind == Bias.Kind.PROBABILITIES ? parameters : parameters.get(0);
    String text = value.toString();
    if (text.length() > LONGEST_SHOWN && readsState()) {
      text = "a formula of " + String.join(", ", names().toList());
    }
    return kind.name().toLowerCase(Locale.ROOT) + ": " + text;
  }

  @Override
  public Entries encode() {
    return new Entries()
        .put("source", source)
        .put("kind", kind.name())
        .put("parameters", parameters);
  }

  static SourceBias decode(Decoder in) {
    return new SourceBias(
        in.get("source").text(),
        in.get("kind").oneOf(Bias.Kind.values(), Bias.Kind::name),
        in.get("parameters").list(Decoder::formula));
  }
}
