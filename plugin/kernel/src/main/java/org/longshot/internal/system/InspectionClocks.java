package org.longshot.internal.system;

import java.util.List;
import org.longshot.internal.law.Poisson;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.system.FaultLogic.Inspection;

/**
 * Times the inspections. One that will find nothing is no event: its clock runs only after an
 * alarm, and starts where it would have been by then. An Erlang period runs phase by phase.
 */
final class InspectionClocks {
  /** After so many periods, the time no longer shows where in one it lies. */
  private static final double MOST_PERIODS = 0x1p42;

  /** After this many phases times their number squared, all phases are equally likely to 1e-16. */
  private static final double MIXED = 40;

  /** A time this close to an inspection, relative to its size, lies just after it. */
  private static final double TIE = 0x1p-48;

  private static final int ALARMED = 0;
  private static final int PHASE = 1;

  /** The time since the start at which the phase was known. */
  private static final int KNOWN = 2;

  private static final int FIELDS = 3;

  private final IndexedSystem layout;
  private final List<Inspection> inspections;
  private final StateWords memory;
  private final Clocks clocks;
  private final int fields;

  InspectionClocks(IndexedSystem layout, StateWords memory, Clocks clocks) {
    this.layout = layout;
    this.memory = memory;
    this.clocks = clocks;
    inspections = layout.logic.spec.inspections();
    fields = memory.allocate(FIELDS * inspections.size());
  }

  boolean alarmed(int inspection) {
    return memory.get(field(inspection, ALARMED)) != 0;
  }

  /** Mixes the alarms and the phases into a hash code. */
  long hash(long start) {
    long hash = start;
    for (int inspection = 0; inspection < inspections.size(); inspection++) {
      hash = memory.hash(hash, field(inspection, ALARMED), KNOWN);
    }
    return hash;
  }

  boolean anyAlarmed() {
    for (int inspection = 0; inspection < inspections.size(); inspection++) {
      if (alarmed(inspection)) {
        return true;
      }
    }
    return false;
  }

  /** The mean time until an alarmed inspection comes. */
  double remaining(int inspection) {
    Inspection spec = inspections.get(inspection);
    return spec.phases() == 0
        ? clocks.remaining(layout.components + inspection)
        : spec.period() * (spec.phases() - memory.get(field(inspection, PHASE))) / spec.phases();
  }

  /** Gives the inspections of a node something to find. */
  void alarm(int node, RandomStream random) {
    for (int inspection : layout.logic.inspections[node]) {
      if (!alarmed(inspection)) {
        memory.set(field(inspection, ALARMED), 1);
        Inspection spec = inspections.get(inspection);
        if (spec.phases() > 1) {
          catchUp(inspection, spec, random);
        }
        start(inspection, spec.phases() == 0 ? sinceLast(spec, random) : 0, random);
      }
    }
  }

  /** Takes the end of an inspection's clock, and tells whether the inspection is now due. */
  boolean tick(int inspection, RandomStream random) {
    if (memory.add(field(inspection, PHASE), 1) < inspections.get(inspection).phases()) {
      start(inspection, 0, random);
      return false;
    }
    memory.set(field(inspection, ALARMED), 0);
    memory.set(field(inspection, PHASE), 0);
    memory.setReal(field(inspection, KNOWN), clocks.sinceStart());
    clocks.stop(layout.components + inspection);
    return true;
  }

  private void start(int inspection, double age, RandomStream random) {
    clocks.start(layout.components + inspection, layout.periods[inspection], age, 1, random);
  }

  private double sinceLast(Inspection spec, RandomStream random) {
    double time = clocks.sinceStart() + (spec.period() - spec.first());
    if (time > MOST_PERIODS * spec.period()) {
      return spec.period() * random.nextDouble();
    }
    double age = time % spec.period();
    return spec.period() - age <= TIE * time ? 0 : age;
  }

  /** The phases that have ended unseen are a Poisson count. */
  private void catchUp(int inspection, Inspection spec, RandomStream random) {
    int phases = spec.phases();
    double idle = clocks.sinceStart() - memory.real(field(inspection, KNOWN));
    double mean = idle * phases / spec.period();
    long passed =
        mean > MIXED * phases * phases
            ? random.nextInt(phases)
            : mean > 0 ? (long) new Poisson(mean).sample(random) : 0;
    memory.set(field(inspection, PHASE), passed % phases);
  }

  private int field(int inspection, int offset) {
    return fields + FIELDS * inspection + offset;
  }
}
