package desmoj.core.dist;

import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeOperations;
import desmoj.core.simulator.TimeSpan;
import java.util.concurrent.TimeUnit;

/** A distribution of numbers, sampled by inversion unless a subclass knows better. */
public abstract class NumericalDist<N extends Number> extends Distribution {
  private static final int ATTEMPTS = 100;

  public NumericalDist(Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
  }

  public abstract N getInverseOfCumulativeProbabilityFunction(double p);

  public N sample() {
    incrementObservations();
    N value = getInverseOfCumulativeProbabilityFunction(uniform());
    for (int attempt = 1; nonNegative && value.doubleValue() < 0; attempt++) {
      if (attempt == ATTEMPTS) {
        warn(getQuotedName() + " gave only negative samples.");
        break;
      }
      value = getInverseOfCumulativeProbabilityFunction(uniform());
    }
    return value;
  }

  public TimeSpan sampleTimeSpan() {
    return sampleTimeSpan(TimeOperations.getReferenceUnit());
  }

  public TimeSpan sampleTimeSpan(TimeUnit unit) {
    double amount = sample().doubleValue();
    if (amount < 0) {
      warn(getQuotedName() + " gave a negative time span, which counts as zero.");
    }
    return new TimeSpan(Math.max(0, amount), unit);
  }

  @Override
  public Object sampleObject() {
    return sample();
  }
}
