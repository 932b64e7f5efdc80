package org.longshot.internal.ways;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.longshot.internal.study.FoundWay;

/** Puts what is unusual on a way into words. */
final class Telling {
  /** A kind of clock that names its event and its source. */
  private static final Pattern KIND = Pattern.compile("(.*) after '(.*)'");

  // A source is unusual from this surprise on, and from this share of that of all sources.
  private static final double LEAST_SURPRISE = 0.7;
  private static final double LEAST_SHARE = 0.04;

  /** The most sources in a sentence, unless the others are single events too. */
  private static final int MOST_TOLD = 3;

  private static final int MOST_EVENTS = 8;

  /** What holds on this share of a way's paths is told without a reservation. */
  private static final double AS_A_RULE = 0.8;

  private static final double SOMETIMES = 0.35;

  /** Up to so many ends or draws are told one by one, and more as a rate. */
  private static final double FEW = 6;

  /** A clock that ends so many times as often as usual has ended early. */
  private static final double EARLY = 10;

  /** The same for one that ends only once. */
  private static final double ONCE_EARLY = 3;

  private final Cast cast;
  private final Portrait way;
  private final List<Clause> clauses;

  Telling(Cast cast, Portrait way) {
    this.cast = cast;
    this.way = way;
    List<Clause> all =
        IntStream.range(0, cast.sources())
            .mapToObj(source -> source < cast.clocks().size() ? ofClocks(source) : ofDraws(source))
            .toList();
    double least =
        Math.max(LEAST_SURPRISE, LEAST_SHARE * all.stream().mapToDouble(Clause::surprise).sum());
    clauses =
        all.stream()
            .filter(clause -> clause.surprise >= least)
            .sorted(Comparator.comparingDouble(Clause::surprise).reversed())
            .toList();
  }

  /** The event that a kind of clock leads to. */
  static String event(String kind) {
    Matcher parts = KIND.matcher(kind);
    return parts.matches() ? parts.group(1) : kind;
  }

  /** The source of a kind of clock. */
  static String source(String kind) {
    Matcher parts = KIND.matcher(kind);
    return parts.matches() ? parts.group(2) : kind;
  }

  /** Three digits at most. */
  static String chance(double value) {
    BigDecimal rounded = new BigDecimal(value, new MathContext(3)).stripTrailingZeros();
    return Math.abs(value) < 1e-6 ? rounded.toString().replace('E', 'e') : rounded.toPlainString();
  }

  /** The most unusual first. */
  List<FoundWay.Unusual> unusual() {
    return clauses.stream().map(Clause::unusual).toList();
  }

  String sentence() {
    List<Clause> told =
        IntStream.range(0, clauses.size())
            .filter(i -> i < (clauses.get(i).sudden ? MOST_EVENTS : MOST_TOLD))
            .mapToObj(clauses::get)
            .collect(Collectors.toCollection(ArrayList::new));
    double first =
        told.stream()
            .filter(Clause::sudden)
            .mapToDouble(Clause::step)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    // What goes on all the while comes last.
    told.sort(
        Comparator.comparingDouble(
            each -> each.sudden || each.step > first ? each.step : Double.POSITIVE_INFINITY));
    StringBuilder text =
        new StringBuilder(told.isEmpty() ? "nothing very unusual in any one source" : "");
    for (int i = 0; i < told.size(); i++) {
      boolean after = i > 0 && told.get(i - 1).sudden && follows(told.get(i), told.subList(0, i));
      text.append(i == 0 ? "" : after ? ", then " : ", and ").append(told.get(i).unusual.effect());
    }
    int more = clauses.size() - told.size();
    return text
        + (more == 0 ? "" : ", with " + more + " more unusual source" + (more > 1 ? "s" : ""))
        + (cast.clocks().size() < Cast.MOST_CLOCKS
            ? ""
            : " (of the first " + Cast.MOST_CLOCKS + " kinds of delay)");
  }

  private boolean follows(Clause later, List<Clause> earlier) {
    return earlier.stream()
        .filter(Clause::sudden)
        .allMatch(
            each ->
                way.mean(path -> later.at.applyAsDouble(path) > each.at.applyAsDouble(path) ? 1 : 0)
                    >= AS_A_RULE);
  }

  private Clause ofClocks(int source) {
    String kind = cast.clocks().get(source);
    Matcher parts = KIND.matcher(kind);
    String name = source(kind);
    String event = parts.matches() ? parts.group(1) + " ('" + name + "')" : kind;
    double count = mean(source, Cast.COUNT);
    double hazard = mean(source, Cast.UPPER);
    double lengths = mean(source, Cast.LOWER);
    boolean early = count > (count < 1.5 ? ONCE_EARLY : EARLY) * hazard && count <= FEW;
    String effect;
    if (early) {
      String what = parts.matches() ? event : (count < 1.5 ? "end of " : "ends of ") + event;
      double share = way.mean(path -> path.of(source, Cast.COUNT) > 0 ? 1 : 0);
      effect =
          (share < SOMETIMES ? "sometimes " : share < AS_A_RULE ? "often " : "")
              + (count < 1.5 ? "an" : Math.round(count))
              + " early "
              + what;
    } else if (count > hazard) {
      effect = event + " " + figure(count / hazard) + " times as often as usual";
    } else if (count < 0.5) {
      effect = "no " + event + " for " + figure(lengths) + " times its usual time";
    } else {
      effect = event + " taking " + figure(lengths / count) + " times as long as usual";
    }
    ToDoubleFunction<Specimen> at = path -> path.of(source, early ? Cast.ENDED : Cast.BEGAN);
    return new Clause(
        new FoundWay.Unusual(name, effect, count / hazard),
        Specimen.surprise(count, hazard),
        at,
        way.quantile(at, 0.5),
        early);
  }

  private Clause ofDraws(int source) {
    String name = cast.draws().get(source - cast.clocks().size());
    double count = mean(source, Cast.COUNT);
    double upper = mean(source, Cast.UPPER);
    double lower = mean(source, Cast.LOWER);
    double leaning =
        Math.max(upper, lower) > count ? Specimen.surprise(count, Math.max(upper, lower)) : 0;
    double single = way.quantile(path -> path.single(source), 0.5);
    double rarest = way.quantile(path -> path.of(source, Cast.RAREST), 0.5);
    boolean choice = cast.choices().contains(name);
    boolean sudden = single > leaning / 2;
    String effect;
    if (sudden) {
      String what =
          choice ? "the rare outcome" : rarest > 0 ? "one extreme value" : "one very small value";
      effect = what + " of '" + name + "' (1 draw in " + figure(Math.exp(Math.abs(rarest))) + ")";
    } else {
      String what =
          choice
              ? upper > lower ? "unusually many a yes" : "unusually many a no"
              : upper > lower ? "unusually large values" : "unusually small values";
      effect = what + " of '" + name + "' in about " + figure(count) + " draws";
    }
    ToDoubleFunction<Specimen> at = path -> sudden ? path.of(source, Cast.BEGAN) : 0;
    return new Clause(
        new FoundWay.Unusual(name, effect, Double.NaN),
        Math.max(leaning, single),
        at,
        way.quantile(at, 0.5),
        sudden);
  }

  private double mean(int source, int place) {
    return way.mean(path -> path.of(source, place));
  }

  /** Two digits. */
  private static String figure(double value) {
    return value < 1e4
        ? new BigDecimal(value, new MathContext(2)).toPlainString()
        : String.format(Locale.ROOT, "%.0e", value).replaceAll("\\+0?", "");
  }

  /**
   * One source's part.
   *
   * @param at the step of a path at which it comes in
   * @param step the median of that
   * @param sudden whether it is over before what follows
   */
  private record Clause(
      FoundWay.Unusual unusual,
      double surprise,
      ToDoubleFunction<Specimen> at,
      double step,
      boolean sudden) {}
}
