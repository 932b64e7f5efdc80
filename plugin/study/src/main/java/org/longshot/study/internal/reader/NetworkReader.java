package org.longshot.study.internal.reader;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.law.Deterministic;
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

  static LoadedModel read(Entry entry, Optional<Entry> ties, Path folder) {
    Map<String, Entry> written = entry.named();
    if (written.size() > Limits.NODES) {
      throw entry.error("more than " + Limits.NODES + " nodes");
    }
    MeasuredTimes measured = new MeasuredTimes(folder);
    LawReader laws = new LawReader(measured);
    List<NetworkNode> nodes = new ArrayList<>();
    written.forEach(
        (name, node) -> nodes.add(node.checked(() -> node(name, node, written.keySet(), laws))));
    Ties rule = ties.map(value -> value.keyword(Ties.class)).orElse(Ties.DEPARTURE_FIRST);
    NetworkSimulator simulator =
        entry.checked(
            () -> new NetworkSimulator(new NetworkModel(nodes, rule), measured.warnings()));
    return new LoadedModel(
        simulator, simulator.names(), new Members("nodes", List.copyOf(written.keySet())));
  }

  private static NetworkNode node(
      String name, Entry entry, Collection<String> names, LawReader laws) {
    Fields fields =
        entry.fields("arrivals", "batch", "service", "servers", "capacity", "initial", "next");
    ArrivalStream arrivals = fields.find("arrivals").map(gaps -> arrivals(gaps, laws)).orElse(null);
    return new NetworkNode(
        name,
        fields.has("batch") ? inBatches(arrivals, fields.get("batch")) : arrivals,
        laws.law(fields.get("service")),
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

  private static ArrivalStream inBatches(@Nullable ArrivalStream arrivals, Entry batch) {
    if (arrivals == null) {
      throw batch.error("needs arrivals, whose gaps then lie between the batches");
    }
    Law size = batch.isMapping() ? LawReader.read(batch) : new Deterministic(batch.whole(1));
    return size.equals(new Deterministic(1))
        ? arrivals
        : batch.checked(() -> arrivals.inBatchesOf(size));
  }

  private static ArrivalStream arrivals(Entry entry, LawReader laws) {
    Fields kinds = entry.fields(LawReader.allKinds(SEMI_MARKOV));
    if (!kinds.kind().equals(SEMI_MARKOV)) {
      return entry.checked(() -> ArrivalStream.renewal(laws.law(entry)));
    }
    Fields fields = kinds.get(SEMI_MARKOV).fields("gaps", "transitions");
    List<Law> gaps = fields.get("gaps").items().stream().map(laws::law).toList();
    List<List<Double>> transitions =
        fields.get("transitions").items().stream().map(Entry::numberList).toList();
    return entry.checked(() -> new ArrivalStream(gaps, transitions));
  }
}
