package org.longshot.internal.ways;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.law.Discrete;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Uniform;

/**
 * A parameter of one source of a model.
 *
 * @param kind the one kind of clock that it belongs to; empty if it is the whole source's
 * @param outcome for a chance, the value or the bound
 * @param summary the parameter in words
 */
public record ModelParameter(
    String source, String kind, ParameterChange change, double outcome, String summary)
    implements Encodable {
  /** A table of more rows has a mean for its parameter, and not its chances. */
  private static final int MOST_ROWS = 6;

  /** That of a source's delays, or of one kind of them; none if no change suits their law. */
  static List<ModelParameter> ofDelays(String source, String kind, Law law) {
    String of = kind.isEmpty() ? "" : " before " + Telling.event(kind);
    return ofSize(source, kind, law, "the delays from '" + source + "'" + of);
  }

  /**
   * Those of a source whose values the model looks at.
   *
   * @param turns the values at which its comparisons of them turn
   */
  static List<ModelParameter> ofDraws(String source, Law law, List<Double> turns) {
    if (law instanceof Discrete table && table.rows() <= MOST_ROWS) {
      return chances(source, table);
    }
    if (law instanceof Uniform range && turns.size() == 1) {
      double turn = turns.get(0);
      if (turn > range.low() && turn < range.high()) {
        boolean below = Math.expm1(-law.logSurvival(turn)) <= 1;
        double chance =
            below ? -Math.expm1(law.logSurvival(turn)) : Math.exp(law.logSurvival(turn));
        String summary =
            "the chance of %s that '%s' is so %s"
                .formatted(Telling.chance(chance), source, below ? "low" : "high");
        return List.of(new ModelParameter(source, "", ParameterChange.CHANCE, turn, summary));
      }
    }
    return ofSize(source, "", law, "the values of '" + source + "'");
  }

  private static List<ModelParameter> ofSize(String source, String kind, Law law, String what) {
    if (ParameterChange.VALUES.suits(law)) {
      return List.of(new ModelParameter(source, kind, ParameterChange.VALUES, 0, what));
    }
    String mean = "the mean of " + what + (law.discrete() ? "" : ", within their range");
    return ParameterChange.MEAN.suits(law)
        ? List.of(new ModelParameter(source, kind, ParameterChange.MEAN, 0, mean))
        : List.of();
  }

  /** The likeliest outcome takes what the others leave. */
  private static List<ModelParameter> chances(String source, Discrete table) {
    double[] values = table.values();
    List<ModelParameter> all = new ArrayList<>();
    Arrays.stream(values)
        .distinct()
        .boxed()
        .filter(value -> table.logDensity(value) > Double.NEGATIVE_INFINITY)
        .sorted(Comparator.comparingDouble(value -> -table.logDensity(value)))
        .skip(1)
        .forEach(
            value -> {
              String chance = Telling.chance(Math.exp(table.logDensity(value)));
              String which = values.length == 2 ? "" : " (outcome " + Telling.chance(value) + ")";
              String summary = "the chance of " + chance + " in '" + source + "'" + which;
              all.add(new ModelParameter(source, "", ParameterChange.CHANCE, value, summary));
            });
    return all;
  }

  /** Whether it is one of this kind of clock. */
  public boolean concerns(String clocks) {
    return kind.isEmpty()
        ? change != ParameterChange.CHANCE && Telling.source(clocks).equals(source)
        : kind.equals(clocks);
  }

  /** The slope for a value of its source that the model has looked at. */
  public double shown(Law law, double x) {
    // Of one kind of its source's uses, nobody knows whether such a value was meant for it.
    return kind.isEmpty() ? drawn(law, x) : Double.NaN;
  }

  /** d ln f(x) / d ln θ, for the density f of a law of its source; NaN if there is none. */
  private double drawn(Law law, double x) {
    return change.drawn(law, x, outcome);
  }

  /** The same for the chance that a delay lasts so long. */
  public double lasted(Law law, double time) {
    return change.lasted(law, time);
  }

  /** The same for delays without a memory, which have gathered a hazard. */
  public double gathered(double hazard) {
    return change == ParameterChange.VALUES ? hazard : Double.NaN;
  }

  /** The slope of the ln of the density of a delay's length, given that it has reached an age. */
  public double ended(Law law, double age, double length) {
    return change == ParameterChange.VALUES && law instanceof Exponential memoryless
        ? memoryless.rate() * (length - age) - 1
        : drawn(law, length) - change.lasted(law, age);
  }

  @Override
  public Entries encode() {
    return new Entries()
        .put("source", source)
        .put("kind_of_clock", kind)
        .put("change", change.key())
        .put("outcome", outcome)
        .put("summary", summary);
  }

  static ModelParameter decode(Decoder in) {
    return new ModelParameter(
        in.get("source").text(),
        in.get("kind_of_clock").text(),
        in.get("change").oneOf(ParameterChange.values(), ParameterChange::key),
        in.get("outcome").real(),
        in.get("summary").text());
  }
}
