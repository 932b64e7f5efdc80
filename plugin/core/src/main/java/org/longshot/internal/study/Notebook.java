package org.longshot.internal.study;

import java.util.Optional;

/**
 * Carries what one study's pilots have learned to the next, as plain data. That study may be of
 * another model, so the notes may only guide it, and never enter its estimate.
 */
public interface Notebook {
  /** Keeps nothing. */
  Notebook NONE =
      new Notebook() {
        @Override
        public Optional<Object> read() {
          return Optional.empty();
        }

        @Override
        public void write(Object notes) {}
      };

  /** The latest notes, if there are any. */
  Optional<Object> read();

  /** Replaces them. */
  void write(Object notes);
}
