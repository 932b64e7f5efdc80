package org.longshot.internal.network;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.longshot.InvalidStudyException;

/** A queueing network as plain data. A node's number is its place in {@code nodes}. */
public record Network(List<Node> nodes, Ties ties) {
  /** Checks that names are unique and that every route leads to a node. */
  public Network {
    nodes = List.copyOf(nodes);
    if (nodes.isEmpty()) {
      throw new InvalidStudyException("a network needs at least one node");
    }
    Set<String> names = new LinkedHashSet<>();
    for (Node node : nodes) {
      if (!names.add(node.name())) {
        throw new InvalidStudyException("two nodes are named " + node.name());
      }
    }
    for (Node node : nodes) {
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
  public static Network of(Node... nodes) {
    return new Network(List.of(nodes), Ties.DEPARTURE_FIRST);
  }

  /** The names of the nodes, in order. */
  public List<String> names() {
    return nodes.stream().map(Node::name).toList();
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
