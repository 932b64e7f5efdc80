package org.longshot.validation.ways;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.dist.ContDistUniform;
import desmoj.core.simulator.Experiment;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeInstant;
import desmoj.core.simulator.TimeSpan;
import desmoj.core.statistic.Accumulate;
import desmoj.core.statistic.Count;
import java.util.concurrent.TimeUnit;

/** (s, Q) stock with lost sales: 10 orders a day, lead time 2 to 4 days. */
public class Warehouse extends Model {
  final int reorderPoint;
  static final int Q = 150;
  int onHand;
  boolean ordered;
  ContDistExponential gap;
  ContDistUniform lead;
  Count sold, stockOuts;
  Accumulate level;

  public Warehouse(Model owner, String name, boolean report, boolean trace, int reorderPoint) {
    super(owner, name, report, trace);
    this.reorderPoint = reorderPoint;
  }

  @Override
  public String description() {
    return "A warehouse";
  }

  @Override
  public void init() {
    onHand = reorderPoint + Q;
    gap = new ContDistExponential(this, "Demand gap", 0.1, true, false);
    lead = new ContDistUniform(this, "Lead time", 2, 4, true, false);
    sold = new Count(this, "Sold", true, false);
    stockOuts = new Count(this, "Stock-outs", true, false);
    level = new Accumulate(this, "Level", true, false);
  }

  @Override
  public void doInitialSchedules() {
    new Demand().schedule(new TimeSpan(gap.sample(), TimeUnit.DAYS));
  }

  class Demand extends ExternalEvent {
    Demand() {
      super(Warehouse.this, "Demand", false);
    }

    @Override
    public void eventRoutine() {
      if (onHand > 0) {
        onHand--;
        sold.update();
        level.update(onHand);
      } else {
        stockOuts.update();
      }
      if (onHand <= reorderPoint && !ordered) {
        ordered = true;
        new Delivery().schedule(new TimeSpan(lead.sample(), TimeUnit.DAYS));
      }
      schedule(new TimeSpan(gap.sample(), TimeUnit.DAYS));
    }
  }

  class Delivery extends ExternalEvent {
    Delivery() {
      super(Warehouse.this, "Delivery", false);
    }

    @Override
    public void eventRoutine() {
      onHand += Q;
      ordered = false;
      level.update(onHand);
    }
  }

  public static void main(String[] args) {
    Experiment.setReferenceUnit(TimeUnit.DAYS);
    Warehouse model = new Warehouse(null, "warehouse", true, false, 80);
    Experiment exp = new Experiment("Warehouse");
    model.connectToExperiment(exp);
    exp.setShowProgressBar(false);
    exp.stop(new TimeInstant(365, TimeUnit.DAYS));
    exp.start();
    exp.report();
    exp.finish();
  }
}
