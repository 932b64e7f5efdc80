package org.longshot.internal.system;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * All the words of a state, with a stack of saves. A word's old value is logged when it is first
 * written after a save, so a save costs nothing and a restore costs what has changed since.
 */
final class StateWords {
  private final int watched;
  private final IntConsumer watcher;
  private long[] words;

  /** For each word, the innermost save that has its old value. */
  private int[] loggedAt;

  /** Pairs of an old value and of (old {@code loggedAt}, address). */
  private long[] log = new long[256];

  private int logSize;
  private int[] marks = new int[16];
  private int depth;

  /** Creates the first {@code watched} words, whose restores are told to {@code watcher}. */
  StateWords(int watched, IntConsumer watcher) {
    this.watched = watched;
    this.watcher = watcher;
    words = new long[watched];
    loggedAt = new int[watched];
  }

  /** Adds so many words of 0, and returns the address of the first. */
  int allocate(int count) {
    int first = words.length;
    words = Arrays.copyOf(words, first + count);
    loggedAt = Arrays.copyOf(loggedAt, words.length);
    return first;
  }

  int size() {
    return words.length;
  }

  long word(int address) {
    return words[address];
  }

  int get(int address) {
    return (int) words[address];
  }

  double real(int address) {
    return Double.longBitsToDouble(words[address]);
  }

  void set(int address, long value) {
    if (loggedAt[address] != depth) {
      remember(address);
    }
    words[address] = value;
  }

  void setReal(int address, double value) {
    set(address, Double.doubleToRawLongBits(value));
  }

  /** Adds to a whole number, and returns the sum. */
  int add(int address, int amount) {
    int sum = get(address) + amount;
    set(address, sum);
    return sum;
  }

  void save() {
    if (depth == marks.length) {
      marks = Arrays.copyOf(marks, 2 * depth);
    }
    marks[depth++] = logSize;
  }

  void restore() {
    int mark = marks[depth - 1];
    for (int at = logSize - 2; at >= mark; at -= 2) {
      int address = (int) log[at + 1];
      words[address] = log[at];
      loggedAt[address] = (int) (log[at + 1] >> Integer.SIZE);
      if (address < watched) {
        watcher.accept(address);
      }
    }
    logSize = mark;
  }

  /** Pops a save, handing to the one below it the old values that it lacks. */
  void discard() {
    int kept = marks[--depth];
    for (int at = kept; at < logSize; at += 2) {
      long entry = log[at + 1];
      loggedAt[(int) entry] = depth;
      if ((int) (entry >> Integer.SIZE) != depth) {
        log[kept++] = log[at];
        log[kept++] = entry;
      }
    }
    logSize = kept;
  }

  /** Pops a save, after returning to it unless {@code keep}, which is handed back. */
  boolean keepIf(boolean keep) {
    if (!keep) {
      restore();
    }
    discard();
    return keep;
  }

  /** Returns to the first save, and pops all the others. */
  void rewind() {
    depth = 1;
    restore();
  }

  /** Mixes so many words into a hash code. */
  long hash(long start, int first, int count) {
    long hash = start;
    for (int address = first; address < first + count; address++) {
      hash = (hash + words[address] + 1) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return hash;
  }

  long[] copy() {
    return words.clone();
  }

  /** Takes over a {@link #copy}, and pops all saves but the first. */
  void load(long[] copy) {
    rewind();
    for (int address = 0; address < words.length; address++) {
      if (words[address] != copy[address]) {
        set(address, copy[address]);
        if (address < watched) {
          watcher.accept(address);
        }
      }
    }
  }

  private void remember(int address) {
    if (logSize == log.length) {
      log = Arrays.copyOf(log, 2 * logSize);
    }
    log[logSize] = words[address];
    log[logSize + 1] = (long) loggedAt[address] << Integer.SIZE | address;
    logSize += 2;
    loggedAt[address] = depth;
  }
}
