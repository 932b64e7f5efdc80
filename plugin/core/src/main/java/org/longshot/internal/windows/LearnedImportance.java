package org.longshot.internal.windows;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.importance.Importance;
import org.longshot.internal.law.Law;
import org.longshot.internal.sim.Probeable;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.PilotRun;

/**
 * The ln h of weight windows as an importance function. It is all that other methods see of the
 * {@link Learner}.
 */
public final class LearnedImportance implements Importance {
  /** The kind of its entries. */
  public static final String KIND = "learned";

  private final List<Feature> features;
  private final Landscape landscape;
  private final double horizon;

  private LearnedImportance(List<Feature> features, Landscape landscape, double horizon) {
    this.features = features;
    this.landscape = landscape;
    this.horizon = horizon;
  }

  /**
   * Runs the learner; empty if it does not reach the event. The run's path is left in no usual
   * state, and must begin anew.
   */
  public static Optional<Importance> learn(PilotRun run) {
    WindowsPlan plan = (WindowsPlan) new WindowsEstimator(null).plan(run);
    int[] used = plan.landscape().features().sorted().toArray();
    if (!plan.reaches() || used.length == 0) {
      return Optional.empty();
    }
    return Optional.of(
        new LearnedImportance(
            Arrays.stream(used).mapToObj(plan.features()::get).toList(),
            plan.landscape().renumbered(feature -> Arrays.binarySearch(used, feature)),
            run.measure().horizon()));
  }

  /**
   * If the function reads the agenda, the simulation is tapped from its next start on. Only then is
   * no time redrawn that the agenda shows as known.
   */
  @Override
  public DoubleSupplier reader(Simulation simulation) {
    Sensor sensor = new Sensor(simulation, horizon, features);
    if (only(Feature.Type.FORMULA, Feature.Type.FIELD)) {
      return () -> landscape.log(sensor.read());
    }
    if (simulation instanceof Probeable probeable) {
      probeable.tap(new Idle());
    }
    return () -> {
      sensor.look();
      return landscape.log(sensor.read());
    };
  }

  @Override
  public boolean readsAges() {
    return features.stream()
        .map(Feature::type)
        .anyMatch(type -> type == Feature.Type.AGE || type == Feature.Type.RIPENESS);
  }

  @Override
  public Entries encode() {
    return Entries.ofKind(KIND)
        .put("features", features)
        .put("landscape", landscape)
        .put("horizon", horizon);
  }

  /** Reads what {@link #encode} wrote. */
  public static Importance decode(Decoder in) {
    return new LearnedImportance(
        in.get("features").listOfEntries(Feature::decode),
        in.get("landscape").entries(Landscape::decode),
        in.get("horizon").real());
  }

  @Override
  public String toString() {
    return features.stream()
        .map(Feature::toString)
        .collect(Collectors.joining(", ", "learned(", ")"));
  }

  private boolean only(Feature.Type... types) {
    return features.stream().map(Feature::type).allMatch(List.of(types)::contains);
  }

  /** A tap that changes nothing. */
  private static final class Idle implements Probeable.Tap {
    @Override
    public double draw(String source, Law law, double plain) {
      return plain;
    }

    @Override
    public int mark() {
      return UNNOTED;
    }

    @Override
    public void unseen(int mark, double logTail, boolean upper) {}

    @Override
    public void compared(int site, double difference) {}

    @Override
    public void ended(String kind, Law law, double age, double factor) {}
  }
}
