package org.longshot.internal.auto;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.longshot.TailPoint;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Block;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Estimate;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;

/** The plan that was chosen, and why; the result's details give the reason as {@code why}. */
public record AutoPlan(Plan chosen, String why, long ownPilotEvents) implements Plan {
  @Override
  public String method() {
    return chosen.method();
  }

  @Override
  public List<String> warnings() {
    return chosen.warnings();
  }

  @Override
  public Sampler sampler(Study study, Simulation simulation, Cancellation cancellation) {
    return chosen.sampler(study, simulation, cancellation);
  }

  @Override
  public Merge merge(Study study) {
    return new Explained(chosen.merge(study), why);
  }

  private record Explained(Merge merge, String why) implements Merge {
    @Override
    public void add(Block block) {
      merge.add(block);
    }

    @Override
    public Estimate estimate() {
      return merge.estimate();
    }

    @Override
    public boolean reached(double relativeError) {
      return merge.reached(relativeError);
    }

    @Override
    public List<String> warnings() {
      return merge.warnings();
    }

    @Override
    public Map<String, Object> details() {
      Map<String, Object> details = new LinkedHashMap<>();
      details.put("why", why);
      details.putAll(merge.details());
      return details;
    }

    @Override
    public List<TailPoint> distribution() {
      return merge.distribution();
    }

    @Override
    public double overhead() {
      return merge.overhead();
    }

    @Override
    public double[] state() {
      return merge.state();
    }

    @Override
    public void load(double[] state) {
      merge.load(state);
    }
  }
}
