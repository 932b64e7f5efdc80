package org.longshot.examples;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.Entity;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.Queue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Stations with Poisson arrivals and Erlang service, in series or side by side. Their queues are
 * named q1, q2 and so on, and include the job in work.
 */
public class Stations extends Model {
  /** The jobs at all stations. */
  public int population;

  private final double[] arrivalRates;
  private final double[] serviceRates;
  private final int phases;
  private final int room;
  private final int initiallyAtLast;
  private final List<Station> stations = new ArrayList<>();

  /**
   * Creates empty stations with unlimited room.
   *
   * @param arrivalRates one rate for stations in series, or one for each, separated by spaces
   * @param serviceRates one rate for each station, separated by spaces
   */
  public Stations(String arrivalRates, String serviceRates, int phases) {
    this(arrivalRates, serviceRates, phases, Integer.MAX_VALUE, 0);
  }

  /** Creates stations that lose a job when they are full. */
  public Stations(
      String arrivalRates, String serviceRates, int phases, int room, int initiallyAtLast) {
    super(null, "stations", true, false);
    this.arrivalRates = numbers(arrivalRates);
    this.serviceRates = numbers(serviceRates);
    this.phases = phases;
    this.room = room;
    this.initiallyAtLast = initiallyAtLast;
  }

  @Override
  public String description() {
    return "Stations in series or side by side.";
  }

  @Override
  public void init() {
    for (int i = 0; i < serviceRates.length; i++) {
      stations.add(new Station(i));
    }
  }

  @Override
  public void doInitialSchedules() {
    for (int i = 0; i < arrivalRates.length; i++) {
      Arrival arrival = new Arrival(i);
      arrival.schedule(arrival.gap);
    }
    for (int i = 0; i < initiallyAtLast; i++) {
      stations.get(stations.size() - 1).accept(new Job());
    }
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.strip().split(" +")).mapToDouble(Double::parseDouble).toArray();
  }

  private class Job extends Entity {
    Job() {
      super(Stations.this, "job", false);
    }
  }

  private class Arrival extends ExternalEvent {
    private final Station station;
    private final ContDistExponential gap;

    Arrival(int index) {
      super(Stations.this, "arrival", false);
      station = stations.get(index);
      gap =
          new ContDistExponential(
              Stations.this, "gap" + (index + 1), 1 / arrivalRates[index], true, false);
    }

    @Override
    public void eventRoutine() {
      station.accept(new Job());
      schedule(gap);
    }
  }

  /** A station, as the event that it ends a phase of service. */
  private class Station extends ExternalEvent {
    private final int index;
    private final Queue<Job> jobs;
    private final ContDistExponential phase;
    private int phasesDone;

    Station(int index) {
      super(Stations.this, "phase ends", false);
      this.index = index;
      jobs = new Queue<>(Stations.this, "q" + (index + 1), true, false);
      phase =
          new ContDistExponential(
              Stations.this,
              "phase" + (index + 1),
              1 / (phases * serviceRates[index]),
              true,
              false);
    }

    void accept(Job job) {
      if (jobs.length() < room) {
        jobs.insert(job);
        population++;
        if (jobs.length() == 1) {
          schedule(phase);
        }
      }
    }

    @Override
    public void eventRoutine() {
      if (++phasesDone == phases) {
        phasesDone = 0;
        Job job = Objects.requireNonNull(jobs.first());
        jobs.remove(job);
        population--;
        if (arrivalRates.length == 1 && index + 1 < stations.size()) {
          stations.get(index + 1).accept(job);
        }
      }
      if (!jobs.isEmpty()) {
        schedule(phase);
      }
    }
  }
}
