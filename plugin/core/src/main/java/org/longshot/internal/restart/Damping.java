package org.longshot.internal.restart;

import java.util.HashMap;
import java.util.Map;
import org.longshot.internal.expr.Expression;

/**
 * Keeps corrections from swinging ever wider. A fit can overrate a quantity several times, above
 * all one with few values, such as a phase. If a correction points against the one before, the best
 * weight lies between the last two; it and all later ones shrink as the secant method says.
 */
final class Damping {
  private final Map<Expression, Step> latest = new HashMap<>();

  private record Step(double asked, double share) {}

  /** The change to make to a quantity's weight, if a fit asks for so much. */
  double damped(Expression quantity, double asked) {
    return asked * share(quantity, asked);
  }

  /** Notes that the changes that a fit asked for have been made. */
  void made(Map<Expression, Double> changes) {
    changes.forEach(
        (quantity, asked) -> latest.put(quantity, new Step(asked, share(quantity, asked))));
  }

  private double share(Expression quantity, double asked) {
    Step before = latest.get(quantity);
    if (before == null) {
      return 1;
    }
    return before.share * (before.asked * asked < 0 ? before.asked / (before.asked - asked) : 1);
  }
}
