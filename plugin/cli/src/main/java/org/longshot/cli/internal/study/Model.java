package org.longshot.cli.internal.study;

import java.util.List;
import org.longshot.cli.internal.input.Entry;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.sim.Simulator;

/**
 * The {@code model} entry, read.
 *
 * @param names the quantities that the file itself declares; none for a DESMO-J model
 */
record Model(Simulator simulator, List<String> names) {
  /** A formula over this model. */
  Expression formula(Entry entry) {
    Expression formula = entry.formula(names);
    if (!names.isEmpty()) {
      formula.names().forEach(name -> entry.resolve("name", name, names));
    }
    return formula;
  }
}
