package desmoj.core.simulator;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.dist.NumericalDist;
import org.jspecify.annotations.Nullable;

/** A source that creates and activates one process after each gap, until it creates null. */
public abstract class ArrivalProcess<S extends SimProcess> extends SimProcess {
  private final NumericalDist<Double> gaps;

  public ArrivalProcess(Model owner, String name, NumericalDist<Double> gaps, boolean showInTrace) {
    super(owner, name, true, showInTrace);
    this.gaps = gaps;
  }

  public abstract @Nullable S createSuccessor();

  public NumericalDist<Double> getArrivalRate() {
    return gaps;
  }

  @Override
  public void lifeCycle() throws SuspendExecution {
    S arrival = createSuccessor();
    if (arrival == null) {
      setRepeating(false);
    } else {
      arrival.activate(new TimeSpan(0));
      hold(new TimeSpan(gaps.sample()));
    }
  }
}
