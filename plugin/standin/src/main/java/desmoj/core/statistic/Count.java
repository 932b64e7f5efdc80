package desmoj.core.statistic;

import desmoj.core.report.Reporter;
import desmoj.core.simulator.Model;
import desmoj.standin.Figures;
import java.util.Observable;

/** A counter that remembers its extremes. */
@SuppressWarnings("deprecation") // Observable is part of DESMO-J's signatures.
public class Count extends StatisticObject {
  private long value;
  private long minimum;
  private long maximum;

  public Count(Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
  }

  public void update() {
    update(1);
  }

  public void update(long step) {
    value += step;
    minimum = Math.min(minimum, value);
    maximum = Math.max(maximum, value);
    incrementObservations();
  }

  @Override
  public void update(Observable source, Object step) {
    if (source == null || !(step instanceof Number)) {
      warn("ignores an update without a source or a number");
      return;
    }
    double exact = convertToDouble(step);
    if (Math.round(exact) != exact) {
      warn("rounds a step that is no whole number");
    }
    update(Math.round(exact));
  }

  public long getValue() {
    return value;
  }

  public long getMinimum() {
    return minimum;
  }

  public long getMaximum() {
    return maximum;
  }

  @Override
  public void reset() {
    super.reset();
    value = 0;
    minimum = 0;
    maximum = 0;
  }

  @Override
  public Reporter createDefaultReporter() {
    return new Figures(this, "Counts", "Value", value, "Min", minimum, "Max", maximum);
  }
}
