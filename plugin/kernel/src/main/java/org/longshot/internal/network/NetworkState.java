package org.longshot.internal.network;

import java.util.Arrays;

/**
 * The whole state of a simulation as one array of words, with a stack of saved states.
 *
 * <p>A save copies the first few words. Each of the others is written to an undo log when it first
 * changes after a save, so that the cost follows what has changed and not the size of the network.
 */
final class NetworkState {
  /** Hears of the logged words that a restore has changed, once all of them are back. */
  interface Listener {
    void restored(int index, long replaced);
  }

  /** The state. Only the copied words may be written other than by {@link #set}. */
  long[] words;

  private final int copied;
  private int depth;
  private long[] copies;
  private int[] logStarts = new int[16];

  /** For each word, the depth of the innermost save whose part of the log holds it. */
  private int[] loggedAt;

  private int logSize;
  private int[] logIndices = new int[64];
  private int[] logDepths = new int[64];
  private long[] logValues = new long[64];

  NetworkState(int size, int copied) {
    this.copied = copied;
    words = new long[size];
    loggedAt = new int[size];
    copies = new long[copied * logStarts.length];
  }

  int integer(int index) {
    return (int) words[index];
  }

  double real(int index) {
    return Double.longBitsToDouble(words[index]);
  }

  void setReal(int index, double value) {
    set(index, Double.doubleToRawLongBits(value));
  }

  void set(int index, long value) {
    if (index >= copied && loggedAt[index] != depth) {
      log(index);
    }
    words[index] = value;
  }

  /** Adds words, which are 0 in all saved states too. */
  void grow(int size) {
    words = Arrays.copyOf(words, size);
    loggedAt = Arrays.copyOf(loggedAt, size);
  }

  /** Takes over these first words, makes the rest 0 and forgets all saved states. */
  void load(long[] state) {
    System.arraycopy(state, 0, words, 0, state.length);
    Arrays.fill(words, state.length, words.length, 0);
    while (logSize > 0) {
      loggedAt[logIndices[--logSize]] = 0;
    }
    depth = 0;
  }

  /** How many states are saved. */
  int depth() {
    return depth;
  }

  void save() {
    if (depth == logStarts.length) {
      logStarts = Arrays.copyOf(logStarts, 2 * depth);
      copies = Arrays.copyOf(copies, 2 * depth * copied);
    }
    System.arraycopy(words, 0, copies, depth * copied, copied);
    logStarts[depth++] = logSize;
  }

  void restore(Listener listener) {
    System.arraycopy(copies, top() * copied, words, 0, copied);
    if (logSize > 0) {
      undo(listener);
    }
  }

  void discard() {
    depth = top();
    if (logSize > 0) {
      mergeLog();
    }
  }

  private int top() {
    if (depth == 0) {
      throw new IllegalStateException("no state is saved");
    }
    return depth - 1;
  }

  private void undo(Listener listener) {
    int start = logStarts[depth - 1];
    for (int i = start; i < logSize; i++) {
      int index = logIndices[i];
      long replaced = words[index];
      words[index] = logValues[i];
      logValues[i] = replaced;
      loggedAt[index] = logDepths[i];
    }
    for (int i = start; i < logSize; i++) {
      if (logValues[i] != words[logIndices[i]]) {
        listener.restored(logIndices[i], logValues[i]);
      }
    }
    logSize = start;
  }

  /** Hands the entries of a discarded save to the one below, unless that has the word already. */
  private void mergeLog() {
    int kept = logStarts[depth];
    for (int i = kept; i < logSize; i++) {
      loggedAt[logIndices[i]] = depth;
      if (logDepths[i] != depth) {
        logIndices[kept] = logIndices[i];
        logDepths[kept] = logDepths[i];
        logValues[kept++] = logValues[i];
      }
    }
    logSize = kept;
  }

  private void log(int index) {
    if (logSize == logIndices.length) {
      logIndices = Arrays.copyOf(logIndices, 2 * logSize);
      logDepths = Arrays.copyOf(logDepths, 2 * logSize);
      logValues = Arrays.copyOf(logValues, 2 * logSize);
    }
    logIndices[logSize] = index;
    logDepths[logSize] = loggedAt[index];
    logValues[logSize++] = words[index];
    loggedAt[index] = depth;
  }
}
