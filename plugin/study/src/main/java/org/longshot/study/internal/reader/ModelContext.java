package org.longshot.study.internal.reader;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.longshot.study.internal.input.Entry;

/**
 * What a model's reader needs from outside the {@code model} entry.
 *
 * @param folder where relative paths start
 * @param desmoj the jar that {@code --desmoj} names
 * @param arrivals the entry {@code measure.arrivals}
 * @param horizon the entry {@code measure.horizon}
 */
record ModelContext(
    Path folder,
    @Nullable Path desmoj,
    Optional<Entry> arrivals,
    Optional<Entry> horizon,
    Optional<Entry> method) {
  /** The entry {@code method.reschedule}, if it names distributions. */
  Optional<Entry> declaredRedraws() {
    return method
        .filter(Entry::isMapping)
        .flatMap(entry -> entry.peek("reschedule"))
        .filter(Entry::isList);
  }
}
