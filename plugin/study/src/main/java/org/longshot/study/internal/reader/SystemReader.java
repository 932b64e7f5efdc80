package org.longshot.study.internal.reader;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.law.Law;
import org.longshot.internal.system.ComponentType;
import org.longshot.internal.system.FailureMode;
import org.longshot.internal.system.FaultLogic;
import org.longshot.internal.system.RepairOrder;
import org.longshot.internal.system.SystemModel;
import org.longshot.internal.system.SystemSimulator;
import org.longshot.study.internal.input.Entry;
import org.longshot.study.internal.input.Fields;
import org.longshot.study.internal.input.Limits;

/** Reads {@code model.system}. */
final class SystemReader {
  private static final List<String> DERIVED_NAMES =
      List.of("failed", "down", "cut_sets", "weighted_cut_sets");

  private SystemReader() {}

  static LoadedModel read(Entry entry) {
    Fields fields =
        entry.fields(
            "components",
            "repairers",
            "order",
            "down",
            "gates",
            "dependencies",
            "sequences",
            "exclusive",
            "inspections");
    Map<String, Entry> written = fields.get("components").named();
    if (written.size() > Limits.NODES) {
      throw fields.get("components").error("more than " + Limits.NODES + " component types");
    }
    List<String> names = List.copyOf(written.keySet());
    List<ComponentType> types = new ArrayList<>();
    written.forEach((name, type) -> types.add(type.checked(() -> type(name, type, names))));
    boolean ranked = written.values().stream().anyMatch(type -> type.peek("priority").isPresent());
    RepairOrder order =
        fields
            .find("order")
            .map(value -> value.keyword(RepairOrder.class))
            .orElse(ranked ? RepairOrder.PRIORITY : RepairOrder.FIRST_COME);
    int repairers = fields.find("repairers").map(Entry::limit).orElse(SystemModel.UNLIMITED);
    FaultLogic logic = LogicReader.read(fields, written);
    List<String> gates = logic.gates().stream().map(FaultLogic.Gate::name).toList();
    var down = fields.find("down").map(value -> StructureReader.read(value, names, gates));
    return entry.checked(
        () -> loaded(new SystemModel(types, repairers, order, down.orElse(null), logic)));
  }

  /** A system, with all the names that formulas may use. */
  static LoadedModel loaded(SystemModel system) {
    Stream<String> declared =
        Stream.concat(
            system.components().stream().map(ComponentType::name),
            system.logic().gates().stream().map(FaultLogic.Gate::name));
    return new LoadedModel(
        new SystemSimulator(system),
        Stream.concat(declared, DERIVED_NAMES.stream()).distinct().toList(),
        new Members("components", system.components().stream().map(ComponentType::name).toList()));
  }

  private static ComponentType type(String name, Entry entry, List<String> names) {
    Fields fields =
        entry.fields(
            "count",
            "lifetime",
            "repair",
            "active",
            "needs",
            "spare-lifetime",
            "dormant-lifetime",
            "depends-on",
            "priority",
            "propagates",
            "modes",
            "probability",
            "wear");
    int count = fields.find("count").map(value -> value.whole(1)).orElse(1);
    FailureMode usual = mode(1, fields, FailureMode.of(1, null), names);
    List<FailureMode> modes = new ArrayList<>();
    for (Entry item : fields.items("modes")) {
      Fields mode = item.fields("probability", "repair", "propagates");
      modes.add(item.checked(() -> mode(mode.number("probability"), mode, usual, names)));
    }
    return new ComponentType(
        name,
        count,
        fields.find("active").map(value -> value.whole(1)).orElse(count),
        fields.find("needs").map(value -> value.whole(0)).orElse(1),
        fields.has("probability") && !fields.has("lifetime")
            ? GalileoPart.UNUSED_LIFE
            : LawReader.read(fields.get("lifetime")),
        law(fields.find("spare-lifetime")),
        law(fields.find("dormant-lifetime")),
        fields.items("depends-on").stream().map(type -> type.name("component", names)).toList(),
        fields.has("modes") ? modes : List.of(usual),
        fields.find("priority").map(value -> value.whole(Integer.MIN_VALUE)).orElse(0));
  }

  private static FailureMode mode(
      double probability, Fields fields, FailureMode usual, Collection<String> names) {
    return new FailureMode(
        probability,
        fields.has("repair") ? law(fields.find("repair")) : usual.repair(),
        fields
            .find("propagates")
            .map(targets -> targets.shares("component", names))
            .orElse(usual.propagates()));
  }

  private static @Nullable Law law(Optional<Entry> entry) {
    return entry.map(LawReader::read).orElse(null);
  }
}
