package desmoj.core.statistic;

import desmoj.core.simulator.Model;
import desmoj.core.simulator.Reportable;
import desmoj.core.simulator.TimeSpan;
import java.util.Observer;

/** Something that collects observations, directly or as an observer. */
@SuppressWarnings("deprecation") // Observer is part of DESMO-J's signatures.
public abstract class StatisticObject extends Reportable implements Observer {
  public static final double UNDEFINED = -1;

  public StatisticObject(Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
  }

  public static double round(double value) {
    return Math.rint(value * 1e5) / 1e5;
  }

  protected double convertToDouble(Object value) {
    return value instanceof TimeSpan span ? span.getTimeAsDouble() : ((Number) value).doubleValue();
  }

  /** Does nothing: the stand-in writes no trace. */
  protected void traceUpdate() {}
}
