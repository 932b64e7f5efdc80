package org.longshot.desmoj.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.desmoj.internal.rewrite.ClassPool;

/** Settles what counts as an arrival in a model. */
final class ReferenceEvents {
  private ReferenceEvents() {}

  /**
   * The binary name of a class, or else the name of a distribution or counter.
   *
   * @param given what the user named, or null to take the model's only external event
   */
  static String resolve(
      @Nullable String given,
      List<String> classes,
      ClassPool pool,
      Census census,
      Findings findings) {
    if (given != null) {
      List<String> matches =
          classes.stream()
              .filter(
                  name -> ("." + name.replace('$', '.')).endsWith("." + given.replace('$', '.')))
              .filter(name -> pool.is(name.replace('.', '/'), "desmoj/core/simulator/Schedulable"))
              .toList();
      if (matches.size() > 1) {
        throw new InvalidStudyException("arrivals " + given + " could be any of " + matches);
      }
      return matches.isEmpty() ? given : matches.get(0);
    }
    List<String> events = census.externalEvents().stream().filter(classes::contains).toList();
    if (events.size() != 1) {
      throw new InvalidStudyException("Say what an arrival is with 'arrivals'. " + choices(census));
    }
    findings.warn(
        "Each firing of "
            + events.get(0)
            + " counts as an arrival. Confirm that, or name another, with 'arrivals'.");
    return events.get(0);
  }

  static String choices(Census census) {
    List<String> names = new ArrayList<>(census.externalEvents());
    names.addAll(census.entities());
    names.addAll(census.draws().keySet());
    return "It can be a counter, or one of these classes and distributions: " + names;
  }
}
