package desmoj.core.simulator;

import desmoj.core.report.Reporter;
import desmoj.standin.Figures;
import org.jspecify.annotations.Nullable;

/** A part of a model that counts observations and has a place in the report. */
public abstract class Reportable extends ModelComponent {
  private boolean report;
  private long observations;
  private @Nullable TimeInstant resetAt;

  public Reportable(@Nullable Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInTrace);
    report = showInReport;
    if (owner != null) {
      resetAt = owner.timeIfConnected();
      owner.register(this);
    }
  }

  protected Reporter createDefaultReporter() {
    return new Figures(this, "Others");
  }

  public final Reporter getReporter() {
    return createDefaultReporter();
  }

  public long getObservations() {
    return observations;
  }

  public void incrementObservations() {
    observations++;
  }

  public void incrementObservations(long count) {
    observations += count;
  }

  public boolean reportIsOn() {
    return report;
  }

  public void reportOn() {
    report = true;
  }

  public void reportOff() {
    report = false;
  }

  public void reset() {
    observations = 0;
    resetAt = getModel().timeIfConnected();
  }

  /** When the present statistics began. */
  public TimeInstant resetAt() {
    return resetAt != null ? resetAt : new TimeInstant(0);
  }
}
