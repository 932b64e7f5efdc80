package desmoj.core.statistic;

import desmoj.core.report.Reporter;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeSpan;
import desmoj.standin.Figures;
import java.util.Observable;

/** The extremes, mean and deviation of observed values. */
@SuppressWarnings("deprecation") // Observable is part of DESMO-J's signatures.
public abstract class ValueStatistics extends StatisticObjectSupportingTimeSpans {
  private double last = Double.NaN;
  private double minimum;
  private double maximum;

  public ValueStatistics(Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
  }

  public abstract double getMean();

  public abstract double getStdDev();

  public void update(double value) {
    minimum = getObservations() == 0 || value < minimum ? value : minimum;
    maximum = getObservations() == 0 || value > maximum ? value : maximum;
    last = value;
    incrementObservations();
  }

  @Override
  public void update(TimeSpan span) {
    update(span.getTimeAsDouble());
  }

  @Override
  public void update(Observable source, Object value) {
    if (source == null) {
      warn("was updated without a source");
    }
    if (value instanceof TimeSpan span) {
      update(span);
    } else if (value instanceof Number) {
      update(convertToDouble(value));
    } else {
      warn("ignores an update that is no number or time span");
    }
  }

  @Override
  public void reset() {
    super.reset();
    last = Double.NaN;
  }

  public double getLastValue() {
    return last;
  }

  public double getMinimum() {
    return figure(minimum, getObservations() > 0);
  }

  public double getMaximum() {
    return figure(maximum, getObservations() > 0);
  }

  Reporter figures(String heading, boolean defined) {
    return defined
        ? new Figures(
            this,
            heading,
            "Mean",
            getMean(),
            "Std.Dev",
            getStdDev(),
            "Min",
            getMinimum(),
            "Max",
            getMaximum())
        : new Figures(this, heading + " with too few observations");
  }

  double figure(double value, boolean defined) {
    if (!defined) {
      warn("has too few observations and answers -1");
    }
    return defined ? round(value) : UNDEFINED;
  }
}
