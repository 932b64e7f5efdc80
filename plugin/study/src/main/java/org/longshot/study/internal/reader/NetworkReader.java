package org.longshot.study.internal.reader;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.longshot.internal.law.Law;
import org.longshot.internal.network.NetworkSimulator;
import org.longshot.internal.queueing.ArrivalStream;
import org.longshot.internal.queueing.NetworkModel;
import org.longshot.internal.queueing.NetworkNode;
import org.longshot.internal.queueing.Ties;
import org.longshot.study.internal.input.Entry;
import org.longshot.study.internal.input.Fields;
import org.longshot.study.internal.input.Limits;

/** Reads {@code model.network}. */
final class NetworkReader {
  private static final String SEMI_MARKOV = "semi-markov";

  private NetworkReader() {}

  static LoadedModel read(Entry entry, Optional<Entry> ties) {
    Map<String, Entry> written = entry.named();
    if (written.size() > Limits.NODES) {
      throw entry.error("more than " + Limits.NODES + " nodes");
    }
    List<NetworkNode> nodes = new ArrayList<>();
    written.forEach(
        (name, node) -> nodes.add(node.checked(() -> node(name, node, written.keySet()))));
    Ties rule = ties.map(value -> value.keyword(Ties.class)).orElse(Ties.DEPARTURE_FIRST);
    return new LoadedModel(
        entry.checked(() -> new NetworkSimulator(new NetworkModel(nodes, rule))),
        List.copyOf(written.keySet()));
  }

  private static NetworkNode node(String name, Entry entry, Collection<String> names) {
    Fields fields = entry.fields("arrivals", "service", "servers", "capacity", "initial", "next");
    return new NetworkNode(
        name,
        fields.find("arrivals").map(NetworkReader::arrivals).orElse(null),
        LawReader.read(fields.get("service")),
        fields.find("servers").map(Entry::limit).orElse(1),
        fields.find("capacity").map(Entry::limit).orElse(NetworkNode.UNLIMITED),
        fields.find("initial").map(initial -> initial.whole(0)).orElse(0),
        fields.find("next").map(next -> routes(next, names)).orElse(Map.of()));
  }

  private static Map<String, Double> routes(Entry next, Collection<String> names) {
    return next.isMapping() || next.isNull()
        ? next.shares("node", names)
        : Map.of(next.name("node", names), 1.0);
  }

  private static ArrivalStream arrivals(Entry entry) {
    Fields kinds =
        entry.fields(Stream.concat(LawReader.KINDS.stream(), Stream.of(SEMI_MARKOV)).toList());
    if (!kinds.kind().equals(SEMI_MARKOV)) {
      return entry.checked(() -> ArrivalStream.renewal(LawReader.read(entry)));
    }
    Fields fields = kinds.get(SEMI_MARKOV).fields("gaps", "transitions");
    List<Law> gaps = fields.get("gaps").items().stream().map(LawReader::read).toList();
    List<List<Double>> transitions =
        fields.get("transitions").items().stream().map(Entry::numberList).toList();
    return entry.checked(() -> new ArrivalStream(gaps, transitions));
  }
}
