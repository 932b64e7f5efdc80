package org.longshot.study.internal.input;

import org.longshot.InvalidStudyException;

/**
 * Where an entry was written.
 *
 * @param source a file's name, or the argument that set the entry
 * @param line from 1, or 0 if the source has no lines
 */
public record Place(String source, int line) {
  /** An error at this place. */
  public InvalidStudyException error(String cause) {
    return new InvalidStudyException(this + ": " + cause);
  }

  @Override
  public String toString() {
    return line == 0 ? source : source + ", line " + line;
  }
}
