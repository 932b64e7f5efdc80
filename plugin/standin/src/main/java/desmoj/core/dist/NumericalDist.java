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
        warn("gave only negative samples");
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
    if (!getModel().isConnected()) {
      warn("belongs to a model that is not connected, and gives time spans of zero");
      return new TimeSpan(0, unit);
    }
    N amount = sample();
    if (amount.doubleValue() < 0) {
      warn("gave a negative time span, which counts as zero");
      return new TimeSpan(0, unit);
    }
    return amount instanceof Double || amount instanceof Float
        ? new TimeSpan(amount.doubleValue(), unit)
        : new TimeSpan(amount.longValue(), unit);
  }

  @Override
  public Object sampleObject() {
    return sample();
  }
}
