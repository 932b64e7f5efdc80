package org.longshot.internal.cutset;

import java.util.Arrays;
import java.util.List;

/** A whole number that depends on other gates, and is brought up to date when it is read. */
public abstract class DistanceGate {
  /** The distance of what cannot happen. Millions of them add up without overflow. */
  public static final long NEVER = 1L << 40;

  private final DistanceGate[] inputs;
  private final long[] seen;
  private final boolean[] queued;
  private final int[] queue;
  private int waiting;
  private DistanceGate[] readers = new DistanceGate[0];
  private int[] slots = new int[0];
  private int readerCount;
  private long value;
  private boolean stale = true;

  /** Creates a gate that takes all its inputs to be 0 until it is first read. */
  protected DistanceGate(List<? extends DistanceGate> inputs) {
    this.inputs = inputs.toArray(new DistanceGate[0]);
    seen = new long[this.inputs.length];
    queued = new boolean[seen.length];
    queue = new int[seen.length];
    for (int slot = 0; slot < seen.length; slot++) {
      this.inputs[slot].addReader(this, slot);
      queued[slot] = true;
      queue[waiting++] = slot;
    }
  }

  /** The present value. */
  public final long value() {
    if (stale) {
      refresh();
    }
    return value;
  }

  /** Notes that the value may have changed. */
  public final void invalidate() {
    if (stale) {
      return;
    }
    stale = true;
    for (int i = 0; i < readerCount; i++) {
      DistanceGate reader = readers[i];
      int slot = slots[i];
      if (!reader.queued[slot]) {
        reader.queued[slot] = true;
        reader.queue[reader.waiting++] = slot;
        reader.invalidate();
      }
    }
  }

  /** The value of an input, as of the latest refresh. */
  protected final long input(int slot) {
    return seen[slot];
  }

  /** Hears that an input has a new value. */
  protected void changed(int slot, long before, long after) {}

  /** The value, after all changes have been heard. */
  protected abstract long compute();

  private void refresh() {
    while (waiting > 0) {
      int slot = queue[--waiting];
      queued[slot] = false;
      long before = seen[slot];
      long after = inputs[slot].value();
      if (after != before) {
        seen[slot] = after;
        changed(slot, before, after);
      }
    }
    value = compute();
    stale = false;
  }

  private void addReader(DistanceGate reader, int slot) {
    if (readerCount == readers.length) {
      readers = Arrays.copyOf(readers, 2 * readerCount + 1);
      slots = Arrays.copyOf(slots, readers.length);
    }
    readers[readerCount] = reader;
    slots[readerCount++] = slot;
  }
}
