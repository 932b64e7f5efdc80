package desmoj.core.simulator;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.dist.NumericalDist;

/** A source that creates and activates one process after each gap. */
public abstract class ArrivalProcess<S extends SimProcess> extends SimProcess {
  private final NumericalDist<Double> gaps;

  public ArrivalProcess(Model owner, String name, NumericalDist<Double> gaps, boolean showInTrace) {
    super(owner, name, true, showInTrace);
    this.gaps = gaps;
  }

  public abstract S createSuccessor();

  public NumericalDist<Double> getArrivalRate() {
    return gaps;
  }

  @Override
  public void lifeCycle() throws SuspendExecution {
    createSuccessor().activate();
    hold(gaps.sampleTimeSpan());
  }
}
