package org.longshot.internal.windows;

import org.longshot.internal.law.Exponential;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Agenda;
import org.longshot.internal.sim.Probeable;

/** The clocks of one state, each with its hazard multiplied by the factor of its kind. */
final class Race {
  private Outlook outlook;
  private double[] factors = Prober.UNSTEERED;

  Race(Outlook outlook) {
    this.outlook = outlook;
  }

  /** Takes the clocks of a state, and factors by the numbers of the kinds; others are 1. */
  void set(Outlook state, double[] byKind) {
    outlook = state;
    factors = byKind;
  }

  /** Whether any hazard is changed. */
  boolean steered() {
    return factors.length > 0;
  }

  /**
   * Draws which clock ends first, and when, and makes the simulation's next step go so.
   *
   * @param steering whether the factors apply
   * @param quiet a time within which no clock ends
   */
  void run(Probeable simulation, boolean steering, double quiet, RandomStream random) {
    double[] byKind = steering ? factors : Prober.UNSTEERED;
    Agenda agenda = outlook.agenda;
    int winner = Probeable.NO_CLOCK;
    double first = outlook.soonest();
    double total = 0;
    for (int i = 0; i < agenda.size(); i++) {
      total += factor(byKind, i) * outlook.rate(i);
    }
    double delay = quiet + random.nextExponential() / total;
    if (delay < first) {
      first = delay;
      double left = total * random.nextDouble();
      for (int i = 0; i < agenda.size() && left >= 0; i++) {
        double rate = factor(byKind, i) * outlook.rate(i);
        winner = rate > 0 ? i : winner;
        left -= rate;
      }
    }
    for (int i = 0; i < agenda.size() && outlook.ageing() > 0; i++) {
      Agenda.Entry entry = agenda.get(i);
      if (entry.isClock() && !(entry.law() instanceof Exponential)) {
        double hazard = random.nextExponential() / factor(byKind, i);
        hazard += quiet > 0 ? outlook.hazard(i, quiet) : 0;
        if (first == Double.POSITIVE_INFINITY || outlook.hazard(i, first) > hazard) {
          first = Math.max(0, Math.min(first, outlook.timeOf(i, hazard)));
          winner = i;
        }
      }
    }
    if (winner != Probeable.NO_CLOCK || (first > 0 && first < Double.POSITIVE_INFINITY)) {
      simulation.lead(agenda, winner, first);
    }
  }

  /**
   * How much likelier {@link #run} makes a step than the model does; infinite for one that only
   * rounding allows.
   *
   * @param ended the number of the kind whose clock ended it, or −1
   */
  double ratio(double length, int ended) {
    double[] hazards = outlook.hazards(length);
    double log = 0;
    for (int i = 0; i < outlook.agenda.size(); i++) {
      double factor = factor(factors, i);
      if (factor < 1 && hazards[i] >= StepDraws.DEEPEST) {
        return Double.POSITIVE_INFINITY;
      }
      log += (1 - factor) * hazards[i];
    }
    return Math.exp(log) * (ended >= 0 && ended < factors.length ? factors[ended] : 1);
  }

  /** Adds the hazard that each kind's clocks gather in a time, by the model's own laws. */
  void expose(double length, float[] byKind) {
    double[] hazards = outlook.hazards(length);
    for (int i = 0; i < outlook.agenda.size(); i++) {
      if (outlook.kind(i) < byKind.length) {
        byKind[outlook.kind(i)] += (float) hazards[i];
      }
    }
  }

  private double factor(double[] byKind, int entry) {
    int kind = outlook.kind(entry);
    return kind < byKind.length ? byKind[kind] : 1;
  }
}
