package org.longshot.internal.overflow;

import java.util.Optional;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.longshot.internal.queueing.ArrivalStream;
import org.longshot.internal.queueing.NetworkModel;
import org.longshot.internal.queueing.NetworkNode;

/**
 * The solution of a network's traffic equations, as if no node were ever full.
 *
 * @param visits (I − P)⁻¹: how often a customer at one node will be at another
 * @param flows the rate of all arrivals at each node
 */
record Routes(RealMatrix visits, double[] flows) {
  /** The solution, if every customer leaves in the end and all gaps are independent. */
  static Optional<Routes> of(NetworkModel network) {
    int nodes = network.nodes().size();
    RealMatrix staying = MatrixUtils.createRealIdentityMatrix(nodes);
    double[] outside = new double[nodes];
    for (int i = 0; i < nodes; i++) {
      NetworkNode node = network.nodes().get(i);
      for (var route : node.next().entrySet()) {
        staying.addToEntry(i, network.indexOf(route.getKey()), -route.getValue());
      }
      ArrivalStream arrivals = node.arrivals();
      if (arrivals != null && arrivals.gaps().size() > 1) {
        return Optional.empty();
      }
      outside[i] = arrivals == null ? 0 : 1 / arrivals.gaps().get(0).mean();
    }
    DecompositionSolver solver = new LUDecomposition(staying).getSolver();
    if (!solver.isNonSingular()) {
      return Optional.empty();
    }
    RealMatrix visits = solver.getInverse();
    return Optional.of(new Routes(visits, visits.preMultiply(outside)));
  }

  /** The share of its time for which a server of this node is busy. */
  double load(NetworkModel network, int node) {
    NetworkNode at = network.nodes().get(node);
    return flows[node] * at.service().mean() / JumpChain.busiest(at);
  }
}
