package org.longshot.internal.windows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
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
      values[i] = readers[i].getAsDouble();
    }
    return values;
  }

  /** The same with 0 for what is lacking, and within the range of a float. */
  double[] read() {
    raw();
    for (int i = 0; i < values.length; i++) {
      if (!(Math.abs(values[i]) <= Float.MAX_VALUE)) {
        values[i] = Double.isNaN(values[i]) ? 0 : Math.copySign(Float.MAX_VALUE, values[i]);
      }
    }
    return values;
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
