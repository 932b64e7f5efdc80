package org.longshot.examples;

import desmoj.core.simulator.Entity;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.Queue;
import desmoj.core.simulator.QueueBased;
import desmoj.core.simulator.TimeSpan;

/**
 * A G/D/1/K queue: cells of one length leave a finite buffer, and subclasses say how they arrive.
 * When a cell arrives just as another leaves, the departure comes first.
 */
public abstract class Multiplexer extends Model {
  /** The cells present; the first is being sent. */
  public Queue<Cell> cells;

  /** How many cells found no room. */
  public long lost;

  private final double serviceTime;
  private final int room;
  private Departure departure;

  /** Creates the model; {@code room} counts the cell being sent. */
  protected Multiplexer(double serviceTime, int room) {
    super(null, "multiplexer", true, false);
    this.serviceTime = serviceTime;
    this.room = room;
  }

  /** Draws the time to the next arrival. */
  protected abstract TimeSpan nextGap();

  @Override
  public String description() {
    return "A line sends cells of one length from a finite buffer.";
  }

  @Override
  public void init() {
    cells = new Queue<>(this, "cells", QueueBased.FIFO, room, true, false);
    departure = new Departure();
    departure.setSchedulingPriority(1);
  }

  @Override
  public void doInitialSchedules() {
    new Arrival().schedule(nextGap());
  }

  /** A cell. */
  public class Cell extends Entity {
    Cell() {
      super(Multiplexer.this, "cell", false);
    }
  }

  private class Arrival extends ExternalEvent {
    Arrival() {
      super(Multiplexer.this, "arrival", false);
    }

    @Override
    public void eventRoutine() {
      if (!cells.insert(new Cell())) {
        lost++;
      } else if (cells.length() == 1) {
        departure.schedule(new TimeSpan(serviceTime));
      }
      schedule(nextGap());
    }
  }

  private class Departure extends ExternalEvent {
    Departure() {
      super(Multiplexer.this, "departure", false);
    }

    @Override
    public void eventRoutine() {
      cells.removeFirst();
      if (!cells.isEmpty()) {
        schedule(new TimeSpan(serviceTime));
      }
    }
  }
}
