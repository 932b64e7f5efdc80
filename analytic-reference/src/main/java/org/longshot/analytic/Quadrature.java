package org.longshot.analytic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.longshot.analytic.Distribution.Atom;

/** Integration rules with positive weights, which keep their relative accuracy in the tails. */
final class Quadrature {
  private static final double LOG_NEGLIGIBLE = -720;
  private static final int GAUSS_POINTS = 16;

  private Quadrature() {}

  /**
   * The trapezoid rule in u = ln(t / centre), whose error falls exponentially with the step.
   *
   * @param logDensity of u, with its peak at 0
   * @param width of the narrowest peak that an integrand will have
   */
  static List<Atom> onLogScale(DoubleUnaryOperator logDensity, double centre, double width) {
    double step = width / 4;
    List<Atom> atoms = new ArrayList<>();
    for (int direction : new int[] {1, -1}) {
      for (int i = Math.min(direction, 0); ; i += direction) {
        double log = logDensity.applyAsDouble(i * step);
        if (log < LOG_NEGLIGIBLE) {
          break;
        }
        atoms.add(new Atom(centre * Math.exp(i * step), step * Math.exp(log)));
      }
    }
    return atoms;
  }

  /** Gauss-Legendre rules on so many pieces that each sees t^count change by a small factor. */
  static List<Atom> onInterval(double low, double high, int count) {
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(GAUSS_POINTS, 0, 1);
    int pieces = 8 + count / 4;
    List<Atom> atoms = new ArrayList<>();
    for (int piece = 0; piece < pieces; piece++) {
      for (int i = 0; i < GAUSS_POINTS; i++) {
        double share = (piece + rule.getPoint(i)) / pieces;
        atoms.add(new Atom(low + share * (high - low), rule.getWeight(i) / pieces));
      }
    }
    return atoms;
  }
}
