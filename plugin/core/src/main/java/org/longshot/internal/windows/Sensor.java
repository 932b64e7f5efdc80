package org.longshot.internal.windows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.importance.TailHazard;
import org.longshot.internal.measure.Path;
import org.longshot.internal.sim.Probeable;
import org.longshot.internal.sim.Simulation;

/** Reads the features and the agenda of a simulation's current state. */
final class Sensor {
  final Kinds kinds = new Kinds();
  private final Simulation simulation;
  private final @Nullable Probeable probeable;
  private final double horizon;
  private final List<Feature> features = new ArrayList<>();
  private DoubleSupplier[] readers = new DoubleSupplier[0];
  private double[] values = new double[0];
  private Outlook outlook = new Outlook(kinds);
  private Outlook spare = new Outlook(kinds);
  private double time;

  /** The features that are read only when a home needs them. */
  private boolean[] deferred = new boolean[0];

  Sensor(Path path, List<Feature> features) {
    this(path.simulation(), path.measure().horizon(), features);
  }

  Sensor(Simulation simulation, double horizon, List<Feature> features) {
    this.simulation = simulation;
    probeable = simulation instanceof Probeable shown ? shown : null;
    this.horizon = horizon;
    features.forEach(this::add);
  }

  List<Feature> features() {
    return Collections.unmodifiableList(features);
  }

  /** Reads one more feature from now on. */
  void add(Feature feature) {
    features.add(feature);
    readers = Arrays.copyOf(readers, features.size());
    readers[readers.length - 1] = reader(feature);
    values = Arrays.copyOf(values, readers.length);
    deferred = Arrays.copyOf(deferred, readers.length);
  }

  /** Leaves all other features to {@link #within}, which seldom gets to them. */
  void readOnly(IntStream needed) {
    Arrays.fill(deferred, true);
    needed.forEach(feature -> deferred[feature] = false);
  }

  /** Whether the state last read is home. */
  boolean within(Home home) {
    List<Home.Range> ranges = home.ranges();
    for (int i = 0; i < ranges.size(); i++) {
      int feature = ranges.get(i).feature();
      double value = deferred[feature] ? finite(readers[feature].getAsDouble()) : values[feature];
      if (!ranges.get(i).holds(value)) {
        return false;
      }
    }
    return home.exists();
  }

  void replace(int number, Feature feature) {
    features.set(number, feature);
    readers[number] = reader(feature);
  }

  /** Reads the clock and the agenda. The outlook before stays as it is until the next call. */
  void look() {
    time = simulation.time();
    if (probeable != null) {
      Outlook next = spare;
      spare = outlook;
      outlook = next;
      next.read(probeable, horizon - time);
    }
  }

  Outlook outlook() {
    return outlook;
  }

  double time() {
    return time;
  }

  /** The features of the state last looked at, NaN where it lacks one. The array is reused. */
  double[] raw() {
    for (int i = 0; i < readers.length; i++) {
      values[i] = deferred[i] ? 0 : readers[i].getAsDouble();
    }
    return values;
  }

  /** The same with 0 for what is lacking, and within the range of a float. */
  double[] read() {
    raw();
    for (int i = 0; i < values.length; i++) {
      values[i] = finite(values[i]);
    }
    return values;
  }

  private static double finite(double value) {
    return Math.abs(value) <= Float.MAX_VALUE
        ? value
        : Double.isNaN(value) ? 0 : Math.copySign(Float.MAX_VALUE, value);
  }

  private DoubleSupplier reader(Feature feature) {
    switch (feature.type()) {
      case FORMULA:
        return TailHazard.observe(Objects.requireNonNull(feature.formula()), simulation);
      case FIELD:
        return field(feature.name());
      case SINCE:
        DoubleSupplier moment = field(feature.name());
        return () -> time - moment.getAsDouble();
      case TIME, PHASE:
        return () -> feature.at(time);
      default:
        Kinds.Kind kind = kinds.named(feature.name());
        return () -> outlook.value(feature.type(), kind);
    }
  }

  private DoubleSupplier field(String name) {
    return probeable == null
        ? simulation.observe(new Expression.Name(name))
        : probeable.feature(name);
  }
}
