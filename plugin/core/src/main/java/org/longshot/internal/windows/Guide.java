package org.longshot.internal.windows;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;

/**
 * All that steers the paths. The estimate is unbiased for any guide; a good one makes it cheap.
 *
 * @param logUsual ln h of the usual states, or of the start
 * @param logCeiling the ln h above which paths are split no further, since little that is random
 *     lies ahead of them for the steps that they will take
 * @param logAim ln of the product of weight and h that paths are kept near
 */
record Guide(
    Landscape landscape,
    Home home,
    Chances chances,
    Helm helm,
    double logUsual,
    double logCeiling,
    double logAim)
    implements Encodable {
  /** ln of how far below that of a usual state h may be taken to be, which bounds the weights. */
  static final double FLOOR = 4;

  /** The numbers of the features that it reads, in their order. */
  int[] features() {
    return IntStream.concat(steering(), home.ranges().stream().mapToInt(Home.Range::feature))
        .distinct()
        .sorted()
        .toArray();
  }

  /** Those that it needs in every state, and not only to tell whether that is home. */
  IntStream steering() {
    return IntStream.concat(
        landscape.features(), helm.rules().stream().flatMapToInt(Helm.Rule::features));
  }

  Guide renumbered(IntUnaryOperator number) {
    return new Guide(
        landscape.renumbered(number),
        home.renumbered(number),
        chances,
        helm.renumbered(number),
        logUsual,
        logCeiling,
        logAim);
  }

  Guide unsteered() {
    return new Guide(landscape, home, chances, Helm.NONE, logUsual, logCeiling, logAim);
  }

  /** The largest importance. */
  double top() {
    return Math.min(logCeiling, landscape.top());
  }

  /** The importance of a state of which the landscape gives this ln h. */
  double bounded(double log) {
    return Math.max(logUsual - FLOOR, Math.min(logCeiling, log));
  }

  @Override
  public Entries encode() {
    return new Entries()
        .put("importance", landscape)
        .put("home", home)
        .put("chances", chances)
        .put("helm", helm)
        .put("log_floor", logUsual - FLOOR)
        .put("log_ceiling", logCeiling)
        .put("log_aim", logAim);
  }

  static Guide decode(Decoder in) {
    return new Guide(
        in.get("importance").entries(Landscape::decode),
        in.get("home").entries(Home::decode),
        in.get("chances").entries(Chances::decode),
        in.keys().contains("helm") ? in.get("helm").entries(Helm::decode) : Helm.NONE,
        in.get("log_floor").real() + FLOOR,
        in.keys().contains("log_ceiling") ? in.get("log_ceiling").real() : Double.POSITIVE_INFINITY,
        in.get("log_aim").real());
  }
}
