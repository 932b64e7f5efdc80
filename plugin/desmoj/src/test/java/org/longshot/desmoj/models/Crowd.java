package org.longshot.desmoj.models;

import desmoj.core.dist.ContDistUniform;
import desmoj.core.simulator.Entity;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Queue;
import desmoj.core.simulator.TimeInstant;
import desmoj.core.simulator.TimeSpan;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Has a long event list with ties and priorities, long queues of which one takes some entities for
 * equal, and sorted collections whose comparisons it counts.
 */
public final class Crowd extends Ticking {
  private final List<ExternalEvent> alarms = new ArrayList<>();
  private final List<Guest> guests = new ArrayList<>();
  private final TreeSet<Integer> numbers = new TreeSet<>();
  private final TreeMap<Integer, Integer> counted = new TreeMap<>(this::compare);
  private final PriorityQueue<Integer> heap = new PriorityQueue<>((a, b) -> b / 3 - a / 3);
  private final PriorityQueue<Integer> countedHeap = new PriorityQueue<>(this::compare);
  private ContDistUniform dice;
  private Queue<Guest> hall;
  private Queue<Guest> bar;
  private long comparisons;

  @Override
  public void init() {
    super.init();
    dice = new ContDistUniform(this, "dice", 0, 1, false, false);
    hall = new Queue<>(this, "hall", false, false);
    bar = new Queue<>(this, "bar", false, false);
  }

  @Override
  public void doInitialSchedules() {
    super.doInitialSchedules();
    for (int i = 0; i < 100; i++) {
      int number = i;
      alarms.add(event(() -> note(number)));
      alarms.get(i).setSchedulingPriority(i % 3);
      set(alarms.get(i));
      guests.add(i % 5 == 0 ? new Twin(i % 15) : new Guest());
      join(hall, guests.get(i));
      add(7 * i % 100);
    }
  }

  @Override
  protected void tick() {
    ExternalEvent alarm = alarms.get(pick(100));
    if (alarm.isScheduled()) {
      alarm.cancel();
    }
    set(alarm);
    set(alarms.get(pick(100)));
    Guest guest = guests.get(pick(100));
    Queue<Guest> queue = pick(2) == 0 ? hall : bar;
    if (queue.contains(guest)) {
      note(queue.get(guest) + " " + queue.succ(guest));
      queue.remove(guest);
    } else {
      join(queue, guest);
    }
    note(
        hall.first()
            + " "
            + bar.last()
            + guest.isQueued()
            + queue.maxWaitTime().getTimeInEpsilon());
    add(pick(200));
    note(numbers.pollFirst() + " " + counted.remove(pick(200)) + heap.poll() + countedHeap.poll());
    note(comparisons);
  }

  private void set(ExternalEvent alarm) {
    if (pick(2) == 0) {
      alarm.schedule(new TimeInstant(Math.ceil(presentTime().getTimeAsDouble()) + pick(60)));
    } else {
      alarm.schedule(new TimeSpan(60 * gap.sample()));
    }
  }

  private void join(Queue<Guest> queue, Guest guest) {
    if (!queue.contains(guest)) {
      guest.setQueueingPriority(pick(3));
      queue.insert(guest);
    }
  }

  private void add(int number) {
    numbers.add(number);
    counted.put(number, ticks);
    heap.add(number);
    countedHeap.add(number);
  }

  private int compare(int first, int second) {
    comparisons++;
    return Integer.compare(first, second);
  }

  private int pick(int choices) {
    return (int) (choices * dice.sample());
  }

  private class Guest extends Entity {
    Guest() {
      super(Crowd.this, "guest", false);
    }
  }

  private final class Twin extends Guest {
    private final int family;

    Twin(int family) {
      this.family = family;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Twin twin && twin.family == family;
    }

    @Override
    public int hashCode() {
      return family;
    }
  }
}
