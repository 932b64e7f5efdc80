package desmoj.core.statistic;

import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeSpan;

/** A statistic that also takes time spans, in the reference unit. */
public abstract class StatisticObjectSupportingTimeSpans extends StatisticObject {
  public StatisticObjectSupportingTimeSpans(
      Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
  }

  public abstract void update(TimeSpan span);

  /** Does nothing: the stand-in's report always shows numbers. */
  public void setShowTimeSpansInReport(boolean show) {}
}
