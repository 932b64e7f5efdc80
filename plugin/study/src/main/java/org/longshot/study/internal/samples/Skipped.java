package org.longshot.study.internal.samples;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.longshot.study.internal.input.Place;

/** Counts the lines that are left out for one reason, so that one note covers them all. */
final class Skipped {
  private final String reason;
  private @Nullable Place first;
  private long count;

  Skipped(String reason) {
    this.reason = reason;
  }

  void add(Place place) {
    if (count++ == 0) {
      first = place;
    }
  }

  long count() {
    return count;
  }

  void report(Consumer<String> notes) {
    if (first != null) {
      String more = "; so were " + (count - 1) + " more, " + count + " in all";
      notes.accept(first + ": " + reason + (count > 1 ? more : ""));
    }
  }
}
