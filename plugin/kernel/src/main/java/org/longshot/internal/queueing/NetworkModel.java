package org.longshot.internal.queueing;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.longshot.InvalidStudyException;

/** A queueing network as plain data. A node's number is its place in {@code nodes}. */
public record NetworkModel(List<NetworkNode> nodes, Ties ties) {
  /** Checks that names are unique and that every route leads to a node. */
  public NetworkModel {
    nodes = List.copyOf(nodes);
    if (nodes.isEmpty()) {
      throw new InvalidStudyException("a network needs at least one node");
    }
    Set<String> names = new LinkedHashSet<>();
    for (NetworkNode node : nodes) {
      if (!names.add(node.name())) {
        throw new InvalidStudyException("two nodes are named " + node.name());
      }
    }
    for (NetworkNode node : nodes) {
      for (String target : node.next().keySet()) {
        if (!names.contains(target)) {
          throw new InvalidStudyException(
              "node "
                  + node.name()
                  + ": next names the unknown node "
                  + target
                  + "; the nodes are "
                  + String.join(", ", names));
        }
      }
    }
  }

  /** The network of these nodes, in which departures go first at a tie. */
  public static NetworkModel of(NetworkNode... nodes) {
    return new NetworkModel(List.of(nodes), Ties.DEPARTURE_FIRST);
  }

  /** The names of the nodes, in order. */
  public List<String> names() {
    return nodes.stream().map(NetworkNode::name).toList();
  }

  /**
   * The number of the node with this name.
   *
   * @throws InvalidStudyException if there is none, listing the names that exist
   */
  public int indexOf(String name) {
    for (int i = 0; i < nodes.size(); i++) {
      if (nodes.get(i).name().equals(name)) {
        return i;
      }
    }
    throw new InvalidStudyException(
        "unknown name " + name + "; the nodes are " + String.join(", ", names()));
  }
}
