package org.longshot.examples;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.Entity;
import desmoj.core.simulator.Event;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.Queue;
import desmoj.core.simulator.TimeSpan;

/** An M/M/1/N queue made of events. A packet that finds no room is lost. */
public class PacketBuffer extends Model {
  /** The packets present; the first is being sent. */
  public Queue<Packet> packets;

  /** How many packets found no room. */
  public long lost;

  private final double arrivalRate;
  private final double serviceRate;
  private final int room;
  private ContDistExponential gap;
  private ContDistExponential service;

  /** Creates the model; {@code room} counts the packet being sent, so it is N + 1. */
  public PacketBuffer(double arrivalRate, double serviceRate, int room) {
    super(null, "packet buffer", true, false);
    this.arrivalRate = arrivalRate;
    this.serviceRate = serviceRate;
    this.room = room;
  }

  @Override
  public String description() {
    return "One line sends packets from a finite buffer.";
  }

  @Override
  public void init() {
    gap = new ContDistExponential(this, "gap", 1 / arrivalRate, true, false);
    service = new ContDistExponential(this, "service", 1 / serviceRate, true, false);
    packets = new Queue<>(this, "packets", true, false);
  }

  @Override
  public void doInitialSchedules() {
    new Arrival().schedule(new TimeSpan(gap.sample()));
  }

  /** A packet. */
  public class Packet extends Entity {
    Packet() {
      super(PacketBuffer.this, "packet", false);
    }
  }

  private class Arrival extends ExternalEvent {
    Arrival() {
      super(PacketBuffer.this, "arrival", false);
    }

    @Override
    public void eventRoutine() {
      schedule(new TimeSpan(gap.sample()));
      if (packets.length() == room) {
        lost++;
        return;
      }
      packets.insert(new Packet());
      if (packets.length() == 1) {
        new Departure().schedule(packets.first(), new TimeSpan(service.sample()));
      }
    }
  }

  private class Departure extends Event<Packet> {
    Departure() {
      super(PacketBuffer.this, "departure", false);
    }

    @Override
    public void eventRoutine(Packet packet) {
      packets.remove(packet);
      if (!packets.isEmpty()) {
        schedule(packets.first(), new TimeSpan(service.sample()));
      }
    }
  }
}
