package org.longshot.internal.system;

import java.util.List;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.law.Parameters;

/** When a system is down. Studies read it under the name {@code down}. */
public sealed interface Structure {
  /** Down while a condition on the numbers of failed components holds. */
  record Condition(Expression condition) implements Structure {}

  /** Down while fewer than {@code needs} components of these types work and are not dormant. */
  record KOutOfN(int needs, List<String> of) implements Structure {
    /** Copies the list. */
    public KOutOfN {
      of = List.copyOf(of);
    }
  }

  /**
   * Down while {@code k} neighbours have failed among the components of one type, which stand in a
   * line or a ring.
   *
   * @param stress entry h − 1 multiplies the failure rate of a component directly behind h failed
   *     ones; the last entry also holds for more, and an empty list means no dependence
   */
  record Consecutive(String of, int k, List<Double> stress, boolean circular) implements Structure {
    /** Checks the factors. */
    public Consecutive {
      stress = List.copyOf(stress);
      stress.forEach(factor -> Parameters.positive("down: a stress factor", factor));
    }
  }

  /** Down while no path of links in service joins the two terminals. */
  record Graph(String source, String target, List<Link> links) implements Structure {
    /** Copies the list. */
    public Graph {
      links = List.copyOf(links);
    }
  }

  /** A link in both directions, with a group of components of this type all to itself. */
  record Link(String from, String to, String type) {}

  /** Down while all the types of one of these sets are out of service. */
  record CutSets(List<List<String>> sets) implements Structure {
    /** Copies the lists. */
    public CutSets {
      sets = sets.stream().map(List::copyOf).toList();
    }
  }
}
