package org.longshot.study.internal.reader;

import java.util.List;
import java.util.stream.Stream;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.importance.TailHazard;
import org.longshot.internal.study.Simulator;
import org.longshot.study.internal.input.Entry;

/**
 * The {@code model} entry, read.
 *
 * @param names the quantities that the file itself declares; none for a DESMO-J model
 */
record LoadedModel(Simulator simulator, List<String> names) {
  /** A formula over this model. */
  Expression formula(Entry entry) {
    return formula(entry, names);
  }

  /** The same for an importance function of splitting, which may also name the tail hazard. */
  Expression importance(Entry entry) {
    boolean more = !names.isEmpty() && !simulator.heavyTails().isEmpty();
    return formula(
        entry,
        more
            ? Stream.concat(names.stream(), Stream.of(TailHazard.NAME)).distinct().toList()
            : names);
  }

  private static Expression formula(Entry entry, List<String> known) {
    Expression formula = entry.formula(known);
    if (!known.isEmpty()) {
      formula.names().forEach(name -> entry.resolve("name", name, known));
    }
    return formula;
  }
}
