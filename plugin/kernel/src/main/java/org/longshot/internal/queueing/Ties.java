package org.longshot.internal.queueing;

/** Which goes first when a service ends at the very instant of an arrival. */
public enum Ties {
  /** Those who finish leave their nodes first, so the arrival finds their places free. */
  DEPARTURE_FIRST,
  /** The arrival comes first, and finds those who are about to finish still there. */
  ARRIVAL_FIRST
}
