package desmoj.core.report;

import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeInstant;
import org.jspecify.annotations.Nullable;

/** A text that a model sends at a point in simulated time. */
public class Message {
  private final String modelName;
  private final String description;
  private final @Nullable TimeInstant time;

  public Message(@Nullable Model origin, String description, @Nullable TimeInstant time) {
    this.modelName = origin == null ? "----" : origin.getName();
    this.description = description == null ? "----" : description;
    this.time = time;
  }

  public String getDescription() {
    return description;
  }

  public String getModelName() {
    return modelName;
  }

  public @Nullable TimeInstant getSendTime() {
    return time;
  }

  public String getTime() {
    return time == null ? "----" : time.toString();
  }

  @Override
  public String toString() {
    return description;
  }
}
