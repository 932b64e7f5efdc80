package org.longshot.cli.internal.checkpoint;

import org.longshot.internal.study.Plan;

/** Plans as text. */
public final class PlainData {
  /** See {@link PlanCodec#write}. */
  public String write(Plan plan, Class<Plan> type) {
    return PlanCodec.write(plan);
  }

  /** See {@link PlanCodec#read}. */
  public Plan read(String json, Class<Plan> type) {
    return PlanCodec.read(json);
  }
}
