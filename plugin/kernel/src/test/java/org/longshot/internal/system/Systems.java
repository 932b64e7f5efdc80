package org.longshot.internal.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.longshot.Result;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Law;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyResult;
import org.longshot.internal.study.StudyRunner;

/** The systems that the tests share. */
final class Systems {
  static final Expression DOWN = Expression.parse("down");

  /** The links of a network with four cut sets of two links and eight of three. */
  static final int[][] EIGHT_LINKS = {
    {0, 2}, {2, 3}, {2, 4}, {3, 5}, {4, 5}, {5, 1}, {0, 6}, {6, 1}
  };

  private Systems() {}

  static Law mean(double mean) {
    return Exponential.ofMean(mean);
  }

  static Expression when(String condition) {
    return Expression.parse(condition);
  }

  static SystemModel disks(int count, Law life, Law repair, int repairers) {
    return SystemModel.of(ComponentType.of("disk", count, life, repair))
        .withRepairers(repairers, RepairOrder.FIRST_COME);
  }

  /** A graph between the nodes 0 and 1, whose links take the types in turn. */
  static SystemModel graph(int[][] ends, ComponentType... types) {
    List<Structure.Link> links = new ArrayList<>();
    for (int[] link : ends) {
      String type = types[links.size() % types.length].name();
      links.add(new Structure.Link("" + link[0], "" + link[1], type));
    }
    ComponentType[] different = Stream.of(types).distinct().toArray(ComponentType[]::new);
    return SystemModel.of(different).withDown(new Structure.Graph("0", "1", links));
  }

  static SystemModel line(int count, int k, Law life, Law repair, Double... stress) {
    return SystemModel.of(ComponentType.of("pump", count, life, repair))
        .withDown(new Structure.Consecutive("pump", k, List.of(stress), false));
  }

  /** The computing system of Goyal, Shahabuddin, Heidelberger, Nicola and Glynn. */
  static SystemModel computing(int redundancy) {
    List<ComponentType> types = new ArrayList<>();
    types.add(part("p1", redundancy, 2000).withSpares(1, null).withPropagation("p2", 0.01));
    types.add(part("p2", redundancy, 2000).withSpares(1, null).withPropagation("p1", 0.01));
    types.add(part("c1", redundancy, 2000));
    types.add(part("c2", redundancy, 2000));
    for (int cluster = 1; cluster <= 6; cluster++) {
      types.add(part("d" + cluster, redundancy + 2, 6000).withNeeds(3));
    }
    List<List<String>> cuts = types.stream().map(type -> List.of(type.name())).toList();
    return new SystemModel(types, 1, RepairOrder.RANDOM, new Structure.CutSets(cuts));
  }

  static StudyResult run(
      SystemModel system, Measure measure, Estimator method, double error, long seed) {
    Stopping stopping = new Stopping(error, Duration.ofSeconds(60), Long.MAX_VALUE);
    return new StudyRunner(
            new Study(new SystemSimulator(system), measure, method, stopping, seed, 1))
        .run();
  }

  /** Whether an estimate is within 4.5 standard errors. False alarms: about 1 in 10,000. */
  static boolean agrees(Result result, double exact) {
    return Math.abs(result.estimate() - exact) <= 4.5 * result.standardError();
  }

  static void assertAgrees(Result result, double exact) {
    assertThat(result.converged()).as("%s has converged", result).isTrue();
    assertThat(agrees(result, exact)).as("%s agrees with %s", result, exact).isTrue();
  }

  private static ComponentType part(String name, int count, double life) {
    return ComponentType.of(name, count, mean(life), null)
        .withModes(FailureMode.of(0.5, mean(1)), FailureMode.of(0.5, mean(2)));
  }
}
