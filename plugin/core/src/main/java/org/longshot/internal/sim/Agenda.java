package org.longshot.internal.sim;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.law.Law;

/**
 * What may be known of the pending events of a state. Their order says nothing about their times. A
 * kind names the events that play one part in the model, alike in every simulation.
 */
public final class Agenda {
  private Entry[] entries = new Entry[0];
  private int size;

  /** Removes all entries. */
  public void clear() {
    size = 0;
  }

  /**
   * Adds a clock with a continuous law.
   *
   * @param factor multiplies its hazard, so that it may stand for so many exponential ones
   * @param handle what the simulation knows it by
   */
  public void clock(String kind, Law law, double age, double factor, int handle) {
    Entry entry = add(kind, law, age, Double.NaN);
    entry.factor = factor;
    entry.handle = handle;
  }

  /** Adds an event whose time is neither known nor to be changed. */
  public void hidden(String kind, double age) {
    add(kind, null, age, Double.NaN);
  }

  /** Adds an event that is due after a known time. */
  public void fixed(String kind, double left) {
    add(kind, null, Double.NaN, left);
  }

  /** How many entries there are. */
  public int size() {
    return size;
  }

  /** An entry, which is valid until the agenda is cleared. */
  public Entry get(int index) {
    return entries[index];
  }

  private Entry add(String kind, @Nullable Law law, double age, double left) {
    if (size == entries.length) {
      entries = Arrays.copyOf(entries, 2 * size + 4);
      for (int i = size; i < entries.length; i++) {
        entries[i] = new Entry();
      }
    }
    Entry entry = entries[size++];
    entry.kind = kind;
    entry.law = law;
    entry.age = age;
    entry.left = left;
    entry.factor = 1;
    return entry;
  }

  /** One pending event. */
  public static final class Entry {
    private String kind = "";
    private @Nullable Law law;
    private double age;
    private double left;
    private double factor;
    private int handle;

    /** Its kind. */
    public String kind() {
      return kind;
    }

    /** Whether it is a clock. */
    public boolean isClock() {
      return law != null;
    }

    /** The law of a clock's whole length. */
    public Law law() {
      return Objects.requireNonNull(law);
    }

    /** How long it has been pending; NaN if its time is known. */
    public double age() {
      return age;
    }

    /** The time up to it; NaN if that is not known. */
    public double left() {
      return left;
    }

    /** The factor on its hazard. */
    public double factor() {
      return factor;
    }

    /** What the simulation knows a clock by. */
    public int handle() {
      return handle;
    }
  }
}
