package desmoj.core.report;

import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeInstant;
import org.jspecify.annotations.Nullable;

/** A warning that the library was misused. */
public class ErrorMessage extends Message {
  private final String location;
  private final String reason;
  private final String prevention;

  public ErrorMessage(
      @Nullable Model origin,
      String description,
      String location,
      String reason,
      String prevention,
      @Nullable TimeInstant time) {
    super(origin, description, time);
    this.location = location;
    this.reason = reason;
    this.prevention = prevention;
  }

  public String getLocation() {
    return location;
  }

  public String getReason() {
    return reason;
  }

  public String getPrevention() {
    return prevention;
  }
}
