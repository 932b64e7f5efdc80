package org.longshot.desmoj.internal.memory;

/** Unused fields that keep those of a subclass a cache line away from the object before it. */
abstract class Padding {
  /** Fills the gap after the object's header, where the JVM would put a field of the subclass. */
  int gap;

  long before1;
  long before2;
  long before3;
  long before4;
  long before5;
}
