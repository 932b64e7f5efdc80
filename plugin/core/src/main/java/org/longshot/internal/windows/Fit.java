package org.longshot.internal.windows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Fits a {@link Landscape} to a trail by turns. Each state's h is compared with its {@linkplain
 * Returns return}, and the terms take up the difference; a {@link TermSearch} adds those that are
 * missing.
 *
 * <p>A {@link Chain} sets the scale across all levels, but only at first. It lumps all states of
 * one score, and where the pilots' mix of those is not the true one, it errs again at every level.
 */
final class Fit {
  /** So many made-up samples at each knot speak for leaving it alone. */
  private static final double PRIOR = 8;

  /** The most by which ln h changes in one turn, for one term. */
  private static final double LARGEST_STEP = 2;

  private static final int MOST_TERMS = 30;
  private static final int SAMPLES_PER_TERM = 5_000;
  private static final int FIRST_KNOTS = 96;

  /** The most nodes by which the knots move. */
  private static final int MOST_NODES = 300_000;

  private final Trail trail;
  private final double leak;
  private final Returns returns;
  private final List<Part> parts = new ArrayList<>();
  private final TermSearch search;
  private final double[] scores;

  // The nodes by which the knots move, and their ratios as the turn goes on.
  private final int[] nodes;
  private final double[] ratios;

  /** The largest ln h, which the sum of the terms may overshoot. */
  private double top;

  private @Nullable Chain latest;

  /**
   * Prepares a fit that may use these features.
   *
   * @param leak the least chance of a path to end at each step
   */
  Fit(Trail trail, Home home, IntPredicate allowed, double leak) {
    this.leak = leak;
    this.trail = trail;
    returns = new Returns(trail, home);
    scores = new double[trail.size];
    nodes = Sample.evenly(returns.sampled, MOST_NODES);
    ratios = new double[nodes.length];
    search = new TermSearch(trail, nodes, allowed);
  }

  /**
   * Improves a landscape in so many turns.
   *
   * @param rescale whether it was fitted to another goal
   * @param gauged what true paths have shown ln h to be at each score, if that is far higher
   */
  Landscape improve(Landscape former, int turns, boolean rescale, @Nullable Landscape gauged) {
    if (nodes.length == 0) {
      return former;
    }
    if (former.terms().isEmpty()) {
      firstTerm().ifPresent(this::add);
    }
    for (Term term : former.terms()) {
      add(search.stretched(term, parts.isEmpty() ? FIRST_KNOTS : 0));
    }
    top = former.terms().isEmpty() ? Double.POSITIVE_INFINITY : former.top();
    returns.take(scores, top);
    if (rescale || gauged != null) {
      Landscape link = chain();
      if (link == null) {
        return former;
      }
      top = link.top();
      rescale(gauged == null ? link : gauged);
      returns.take(scores, top);
    }
    for (int turn = 0; turn < turns; turn++) {
      Arrays.setAll(ratios, i -> ratio(nodes[i]));
      parts.forEach(this::update);
      if (parts.size() < Math.min(MOST_TERMS, 3 + returns.sampled.length / SAMPLES_PER_TERM)) {
        search.best(ratios, terms()).ifPresent(found -> update(add(found)));
      }
      returns.take(scores, top);
    }
    Landscape last = chain();
    top = last == null ? top : last.top();
    returns.take(scores, top);
    double[] range = {Math.min(top - 1, Arrays.stream(scores).min().orElse(0)), top};
    return new Landscape(terms(), new Axis(0, range), range);
  }

  /** See {@link Chain#ceiling}. */
  double ceiling() {
    return latest == null ? Double.POSITIVE_INFINITY : latest.ceiling();
  }

  /** ln h of a node, by the latest fit. */
  double log(int node) {
    return returns.logs[node];
  }

  /** What the step to a node earned and is expected to earn. */
  double worth(int node) {
    return returns.worth(node);
  }

  /** A score above the top is drawn back to it, or paths would find a false summit there. */
  private double ratio(int node) {
    double gap = returns.logs[node] - scores[node];
    return returns.ratios[node] * (gap < 0 ? Math.exp(gap) : 1);
  }

  private List<Term> terms() {
    return parts.stream().map(part -> part.placed.term).toList();
  }

  /**
   * The chain on the one feature that explains best why the event is rare. Any other takes the
   * explored states for usual ones, and so gives the true runs too high a value.
   */
  private Optional<Term> firstTerm() {
    Term best = null;
    double lowest = Double.POSITIVE_INFINITY;
    for (int feature : search.features()) {
      Axis axis = search.axis(feature, FIRST_KNOTS);
      Arrays.setAll(scores, node -> axis.position(trail.value(feature, node)));
      Landscape chain =
          new Chain(trail, returns.goesOn, scores, node -> trail.trust[node], returns.logs, leak)
              .link();
      if (chain != null) {
        Term term = Term.of(axis);
        Arrays.setAll(term.table(), knot -> chain.link(knot));
        double value =
            Arrays.stream(nodes)
                .filter(node -> trail.trust[node] == 1)
                .mapToDouble(node -> Math.exp(term.at(0, scores[node])))
                .average()
                .orElse(1);
        if (value < lowest) {
          best = term;
          lowest = value;
        }
      }
    }
    Arrays.fill(scores, 0);
    return Optional.ofNullable(best);
  }

  private Part add(Term term) {
    Placed placed = new Placed(term, trail);
    placed.add(term.table(), scores);
    double[] ones = new double[nodes.length];
    Arrays.fill(ones, 1);
    Part part = new Part(placed, placed.sums(nodes, ones, 1));
    parts.add(part);
    return part;
  }

  /**
   * How much a node counts in the chain. One that is worth far more than its score says is rarer
   * than the others of that score, and would be a short cut for them all.
   */
  private double credit(int node) {
    return trail.trust[node] * Math.min(1, Returns.OUTLIER / returns.ratios[node]);
  }

  /** What the chain on the present score says of ln h; null if nothing was earned. */
  private @Nullable Landscape chain() {
    latest = new Chain(trail, returns.goesOn, scores, this::credit, scores, leak);
    return latest.link();
  }

  /** Lets the terms take up what a table over the scores adds to them, as far as they can. */
  private void rescale(Landscape link) {
    double[] wanted = Arrays.stream(nodes).mapToDouble(node -> link.link(scores[node])).toArray();
    double[] gaps = new double[nodes.length];
    for (Part part : parts) {
      Arrays.setAll(gaps, i -> wanted[i] - scores[nodes[i]]);
      double[] change = part.placed.sums(nodes, gaps, Double.POSITIVE_INFINITY);
      Arrays.setAll(change, knot -> change[knot] / (part.counts[knot] + PRIOR));
      part.placed.move(change, scores);
    }
  }

  /** Moves each knot of a term by the logarithm of the mean ratio around it. */
  private void update(Part part) {
    Term term = part.placed.term;
    double[] steps = part.placed.sums(nodes, ratios, Returns.OUTLIER);
    for (int knot = 0; knot < steps.length; knot++) {
      // A term of two features only corrects those of one, so without evidence it returns to 0.
      double prior = term.rows().size() > 1 ? Math.exp(-term.table()[knot]) : 1;
      double step = Math.log((steps[knot] + PRIOR * prior) / (part.counts[knot] + PRIOR));
      steps[knot] = Math.max(-LARGEST_STEP, Math.min(LARGEST_STEP, step));
    }
    part.placed.move(steps, scores);
    Arrays.setAll(steps, knot -> Math.exp(-steps[knot]));
    part.placed.multiply(steps, nodes, ratios);
  }

  /** A term, with the number of nodes around each knot. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Part(Placed placed, double[] counts) {}
}
