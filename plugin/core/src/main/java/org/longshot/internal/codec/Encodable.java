package org.longshot.internal.codec;

/** A value that says under which keys its parts are written. */
@FunctionalInterface
public interface Encodable {
  /** Its parts. */
  Entries encode();
}
