package org.longshot.study.internal.reader;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.importance.TailHazard;
import org.longshot.internal.network.NetworkSimulator;
import org.longshot.internal.study.Simulator;
import org.longshot.internal.system.SystemSimulator;
import org.longshot.study.internal.input.Entry;

/**
 * The {@code model} entry, read.
 *
 * @param names the quantities that the file itself declares; none for a DESMO-J model
 * @param members the parts that it declares; null for a DESMO-J model
 */
record LoadedModel(Simulator simulator, List<String> names, @Nullable Members members) {
  /** This model with the unit of its times. */
  LoadedModel inUnit(TimeUnit unit) {
    return new LoadedModel(
        simulator instanceof NetworkSimulator network
            ? network.inUnit(unit)
            : ((SystemSimulator) simulator).inUnit(unit),
        names,
        members);
  }

  /** A formula over this model. */
  Expression formula(Entry entry) {
    Expression written = entry.formula(names);
    Members parts = members;
    if (parts == null) {
      return written;
    }
    Expression formula = entry.checked(() -> parts.expand(written));
    for (String name : formula.names()) {
      if (name.startsWith("left(") && !names.contains(name)) {
        throw entry.error(
            name
                + " is not known here. Only an importance function may read a time left, and only"
                + " that of a deterministic time of a network, as in left(NODE.service): random"
                + " times are drawn anew in each retrial");
      }
      entry.resolve("name", name, names);
    }
    return formula;
  }

  /** This model, for a formula that may also name its series. */
  LoadedModel withSeries() {
    return names.isEmpty() ? this : with(simulator.series());
  }

  private LoadedModel with(List<String> more) {
    return new LoadedModel(
        simulator, Stream.concat(names.stream(), more.stream()).distinct().toList(), members);
  }

  /**
   * The same for an importance function, which may also name the clock, the tail hazard and the
   * times left.
   */
  Expression importance(Entry entry) {
    if (names.isEmpty()) {
      return formula(entry);
    }
    return withSeries()
        .with(List.of(Expression.CLOCK))
        .with(simulator.heavyTails().isEmpty() ? List.of() : List.of(TailHazard.NAME))
        .with(simulator instanceof NetworkSimulator network ? network.timesLeft() : List.of())
        .formula(entry);
  }
}
