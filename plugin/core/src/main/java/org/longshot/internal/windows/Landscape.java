package org.longshot.internal.windows;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;

/**
 * The learned importance h: what a path is expected to score from a state before it ends or comes
 * home. The terms add up to a score, and a table on that score gives ln h.
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares the values.
record Landscape(List<Term> terms, Axis scores, double[] logs) implements Encodable {
  /** The same importance everywhere. */
  static final Landscape FLAT = new Landscape(List.of(), new Axis(0, new double[1]), new double[1]);

  double log(double[] features) {
    double score = 0;
    for (int i = 0; i < terms.size(); i++) {
      score += terms.get(i).value(features);
    }
    return link(score);
  }

  /** ln h at a score. */
  double link(double score) {
    return Axis.interpolate(logs, 0, scores.position(score));
  }

  /** The numbers of the features that it reads. */
  IntStream features() {
    return terms.stream().flatMapToInt(Term::features).distinct();
  }

  /** The largest ln h. */
  double top() {
    return Arrays.stream(logs).max().orElse(0);
  }

  Landscape renumbered(IntUnaryOperator number) {
    return new Landscape(
        terms.stream().map(term -> term.renumbered(number)).toList(), scores, logs);
  }

  @Override
  public Entries encode() {
    return new Entries().put("terms", terms).put("scores", scores).put("logs", logs);
  }

  static Landscape decode(Decoder in) {
    return new Landscape(
        in.get("terms").listOfEntries(Term::decode),
        in.get("scores").entries(Axis::decode),
        in.get("logs").reals());
  }
}
