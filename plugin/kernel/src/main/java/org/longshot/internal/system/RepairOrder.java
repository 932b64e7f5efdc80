package org.longshot.internal.system;

/** Which waiting component a free repairer takes. A repair that has begun is never interrupted. */
public enum RepairOrder {
  /** The one that failed first. */
  FIRST_COME,
  /** Any, with equal probability. */
  RANDOM,
  /** The one whose type has the highest priority, and among those the one that failed first. */
  PRIORITY
}
