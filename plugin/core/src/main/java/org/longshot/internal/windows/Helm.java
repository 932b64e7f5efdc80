package org.longshot.internal.windows;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;

/**
 * By how much the hazard of each kind of clock is multiplied in a state, so that the next step goes
 * as it would on the way to the event. Draws that the model looks at count as clocks whose length
 * is −ln of their upper tail. A kind without a rule keeps its hazard.
 */
record Helm(List<Rule> rules) implements Encodable {
  static final Helm NONE = new Helm(List.of());

  Helm renumbered(IntUnaryOperator number) {
    return new Helm(rules.stream().map(rule -> rule.renumbered(number)).toList());
  }

  @Override
  public Entries encode() {
    return new Entries().put("rules", rules);
  }

  static Helm decode(Decoder in) {
    return new Helm(in.get("rules").listOfEntries(Rule::decode));
  }

  /**
   * A decision tree. A node's lower branch follows it at once.
   *
   * @param tests the feature that each node looks at, or {@link #LEAF}, or {@link #IMPORTANCE}
   * @param values a node's bound, or a leaf's factor
   * @param upper where the branch above the bound begins
   */
  @SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares them.
  record Rule(String kind, int[] tests, double[] values, int[] upper) implements Encodable {
    static final int LEAF = -1;

    /** Stands for ln h. */
    static final int IMPORTANCE = -2;

    double factor(double[] features, double logImportance) {
      int node = 0;
      while (tests[node] != LEAF) {
        double value = tests[node] == IMPORTANCE ? logImportance : features[tests[node]];
        node = (float) value > values[node] ? upper[node] : node + 1;
      }
      return values[node];
    }

    /** The numbers of the features that it tests. */
    IntStream features() {
      return Arrays.stream(tests).filter(test -> test >= 0);
    }

    private Rule renumbered(IntUnaryOperator number) {
      int[] others =
          Arrays.stream(tests).map(test -> test < 0 ? test : number.applyAsInt(test)).toArray();
      return new Rule(kind, others, values, upper);
    }

    @Override
    public Entries encode() {
      return new Entries()
          .put("clocks", kind)
          .put("tests", Arrays.stream(tests).map(test -> test - IMPORTANCE).toArray())
          .put("values", values)
          .put("upper", upper);
    }

    static Rule decode(Decoder in) {
      return new Rule(
          in.get("clocks").text(),
          Arrays.stream(in.get("tests").counts()).map(test -> test + IMPORTANCE).toArray(),
          in.get("values").reals(),
          in.get("upper").counts());
    }
  }
}
