package desmoj.core.statistic;

import desmoj.core.simulator.Model;
import desmoj.core.simulator.Reportable;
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

  /** The value of a boxed number. Anything else gives a warning, and 0 for null or else −1. */
  protected double convertToDouble(Object value) {
    if (value instanceof Number number && value.getClass().getPackageName().equals("java.lang")) {
      return number.doubleValue();
    }
    warn("was given something that is no plain number");
    return value == null ? 0 : UNDEFINED;
  }

  /** Does nothing: the stand-in writes no trace. */
  protected void traceUpdate() {}

  void warn(String fault) {
    sendWarning(getQuotedName() + " " + fault + ".", getName(), "", "");
  }
}
