package org.longshot.study.internal.input;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** A mapping whose keys have been checked against those that its place allows. */
public final class Fields {
  private final Entry whole;
  private final List<String> allowed;
  private final Map<String, Entry> entries;

  Fields(Entry whole, List<String> allowed, Map<String, Entry> entries) {
    this.whole = whole;
    this.allowed = allowed;
    this.entries = entries;
  }

  /** Whether the key is written. */
  public boolean has(String key) {
    return find(key).isPresent();
  }

  /** The value of an optional key. */
  public Optional<Entry> find(String key) {
    if (!allowed.contains(key)) {
      throw new IllegalStateException(key + " is not among " + allowed);
    }
    return Optional.ofNullable(entries.get(key));
  }

  /** The value of an optional key, unless it is {@code auto}, which leaves it to the pilots. */
  public Optional<Entry> chosen(String key) {
    return Optional.ofNullable(entries.get(key)).filter(entry -> !entry.is("auto"));
  }

  /** The {@code options} as changed by the {@link #chosen} value of a key, if there is one. */
  public <T> T apply(T options, String key, BiFunction<T, Entry, T> change) {
    return chosen(key)
        .map(entry -> entry.checked(() -> change.apply(options, entry)))
        .orElse(options);
  }

  /** The items of an optional list. */
  public List<Entry> items(String key) {
    return find(key).map(Entry::items).orElse(List.of());
  }

  /** The value of a required key. */
  public Entry get(String key) {
    return find(key).orElseThrow(() -> whole.error("the key \"" + key + "\" is missing"));
  }

  /** The number at a required key. */
  public double number(String key) {
    return get(key).number();
  }

  /** Which of these keys is written, where exactly one must be. */
  public String oneOf(String... keys) {
    List<String> present = Stream.of(keys).filter(this::has).toList();
    if (present.isEmpty()) {
      throw whole.error("one of these keys is needed: " + String.join(", ", keys));
    }
    if (present.size() > 1) {
      throw get(present.get(1)).error("give only one of " + String.join(" and ", present));
    }
    return present.get(0);
  }

  /** Which key is written, where the key itself names a kind. */
  public String kind() {
    return oneOf(allowed.toArray(String[]::new));
  }
}
