package org.longshot.internal.study;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How far the pilots have come, for the progress line and for a study that ends among them. */
final class PilotNews {
  volatile String stage = "pilot runs";
  volatile @Nullable String level;
  volatile double logRough = Double.NaN;
  volatile double eventsNeeded = Double.NaN;

  /** The events at the latest news, since only the pilots' own thread may read a simulation. */
  volatile long events;

  /** All that is known, as sentences that each begin with a space. */
  String summary(double relativeError) {
    StringBuilder text = new StringBuilder();
    if (Double.isFinite(logRough)) {
      text.append(" A rough value, with no interval, is ")
          .append(StudyResult.format(logRough))
          .append('.');
    } else if (level != null) {
      text.append(" They had reached ").append(level).append('.');
    }
    double needed = needed(relativeError);
    if (Double.isFinite(needed)) {
      text.append(
          String.format(Locale.ROOT, " The precision would take about %.1e events more.", needed));
    }
    return text.toString();
  }

  /** The events that the blocks will take; NaN if that is not known. */
  double needed(double relativeError) {
    return eventsNeeded * (0.1 / relativeError) * (0.1 / relativeError);
  }
}
