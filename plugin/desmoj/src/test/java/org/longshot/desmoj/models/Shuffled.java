package org.longshot.desmoj.models;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Notes the order of a table whose order the JVM would draw at random. */
public final class Shuffled extends Ticking {
  private static final List<String> LETTERS = List.of("q", "w", "e", "r", "t", "z", "u", "i");

  private final String kind;
  private final List<Object> early = new ArrayList<>();

  public Shuffled(String kind) {
    this.kind = kind;
    IntStream.range(0, 8)
        .forEach(i -> early.add(kind.equals("old arrays") ? new int[1] : new Part()));
  }

  @Override
  protected void tick() {
    switch (kind) {
      case "unmodifiable" -> inGivenOrder();
      case "enums" -> note(new HashSet<>(List.of(Shift.values())));
      case "classes" -> order(List.of(Part.class, Shift.class, Fault.class, Shuffled.class));
      case "objects" -> order(made(i -> new Object()));
      case "exceptions" -> order(made(i -> new Fault()));
      case "records" -> order(made(i -> new Slot(Shift.values()[i], Part.class)));
      case "arrays" -> oneByOne(made(i -> new int[] {i}), new HashSet<>());
      case "lambdas" -> oneByOne(made(i -> (IntSupplier) () -> i), new HashSet<>());
      case "identity" -> oneByOne(early, Collections.newSetFromMap(new IdentityHashMap<>()));
      case "codes" ->
          note(System.identityHashCode(early.get(0)) + Objects.hash(getClass(), Shift.A));
      case "old arrays" -> oneByOne(early, Collections.synchronizedSet(new HashSet<>()));
      case "arrays in bulk" -> order(made(i -> List.of(new int[i][0], "")));
      default -> throw new IllegalArgumentException(kind);
    }
  }

  private void inGivenOrder() {
    Map<String, Integer> lengths =
        LETTERS.stream().collect(Collectors.toUnmodifiableMap(s -> s, String::length));
    Map<String, Integer> pairs =
        Map.of("q", 0, "w", 1, "e", 2, "r", 3, "t", 4, "z", 5, "u", 6, "i", 7);
    List<Collection<String>> tables =
        List.of(
            Set.of("q", "w", "e", "r", "t", "z", "u", "i"),
            Set.of(LETTERS.toArray(String[]::new)),
            Set.copyOf(LETTERS),
            LETTERS.stream().collect(Collectors.toUnmodifiableSet()),
            lengths.keySet(),
            Map.copyOf(lengths).entrySet().stream().map(Map.Entry::getKey).toList(),
            pairs.values().stream().map(LETTERS::get).toList());
    for (Collection<String> table : tables) {
      if (!new ArrayList<>(table).equals(LETTERS) || !table.contains("t") || table.contains("x")) {
        throw new IllegalStateException(table + " is not " + LETTERS);
      }
    }
    if (!pairs.equals(new HashMap<>(pairs)) || pairs.get("t") != 4 || pairs.containsKey("x")) {
      throw new IllegalStateException(pairs + " is no map");
    }
    note(Map.ofEntries(Map.entry(2, 0), Map.entry(1, 0), Map.entry(3, 0)));
  }

  private static List<Object> made(IntFunction<Object> maker) {
    return IntStream.range(0, 8).mapToObj(maker).toList();
  }

  private void order(List<?> keys) {
    new HashSet<>(keys).forEach(key -> note(keys.indexOf(key)));
  }

  private void oneByOne(List<Object> keys, Set<Object> table) {
    keys.forEach(table::add);
    for (Object key : table) {
      note(keys.indexOf(key));
    }
  }

  private enum Shift {
    A,
    B,
    C,
    D,
    E,
    F,
    G,
    H
  }

  private record Slot(Shift shift, Class<?> type) {}

  private static final class Part {}

  private static final class Fault extends Exception {
    private static final long serialVersionUID = 1L;
  }
}
