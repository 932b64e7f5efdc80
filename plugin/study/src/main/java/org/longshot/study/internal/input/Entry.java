package org.longshot.study.internal.input;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.longshot.InvalidStudyException;
import org.longshot.internal.expr.Expression;
import org.longshot.study.internal.input.YamlNode.Mapping;
import org.longshot.study.internal.input.YamlNode.Pair;
import org.longshot.study.internal.input.YamlNode.Scalar;
import org.longshot.study.internal.input.YamlNode.Sequence;

/** A value in a study file. Every way of reading it fails with its file, line and key. */
public final class Entry {
  private static final Pattern METHOD_CALL = Pattern.compile("\\.(length|size|getValue)\\(\\)");

  private final YamlNode node;
  private final Place place;
  private final String path;

  Entry(YamlNode node, Place place, String path) {
    this.node = node;
    this.place = place;
    this.path = path;
  }

  /** An error about this entry. */
  public InvalidStudyException error(String cause) {
    return place.error(path.isEmpty() ? cause : path + ": " + cause);
  }

  /** Runs a constructor or check that knows no file, and adds this place to its complaint. */
  public <T> T checked(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      String message = String.valueOf(e.getMessage());
      boolean placed = message.startsWith("--") || message.matches("(?s).*?, line \\d+: .*");
      throw placed ? e : error(message);
    }
  }

  /** Whether nothing, or {@code null}, is written here. */
  public boolean isNull() {
    return node instanceof Scalar scalar && scalar.isNull();
  }

  /** Whether this is a list. */
  public boolean isList() {
    return node instanceof Sequence;
  }

  /** Whether this has keys. */
  public boolean isMapping() {
    return node instanceof Mapping;
  }

  /** Whether this is the given keyword, however it is spelt. */
  public boolean is(String keyword) {
    return node instanceof Scalar scalar && Spelling.same(scalar.text(), keyword);
  }

  /** A single value, exactly as written. */
  public String verbatim() {
    if (!(node instanceof Scalar scalar)) {
      throw error("expected a single value, not " + (isList() ? "a list" : "a mapping"));
    }
    return scalar.text();
  }

  /** A single value that is not empty, trimmed. */
  public String text() {
    if (verbatim().isBlank()) {
      throw error("a value is missing");
    }
    return verbatim().strip();
  }

  /** A finite number. */
  public double number() {
    return checked(() -> Numbers.parse(text()));
  }

  /** A whole number. */
  public long wholeLong() {
    return checked(() -> Numbers.parseWhole(text()));
  }

  /** A whole number of at least {@code least}. */
  public int whole(int least) {
    long value = wholeLong();
    if (value < least) {
      throw error("must be at least " + least + ", not " + value);
    }
    if (value > Integer.MAX_VALUE) {
      throw error(value + " is too large");
    }
    return (int) value;
  }

  /** A count of at least 1, or {@link Integer#MAX_VALUE} for {@code unlimited}. */
  public int limit() {
    boolean none = Stream.of("unlimited", "infinite", "inf", ".inf").anyMatch(this::is);
    return none ? Integer.MAX_VALUE : whole(1);
  }

  /** Yes or no, if that is what is written here. */
  public Optional<Boolean> asFlag() {
    String word = node instanceof Scalar scalar ? scalar.text() : "";
    return switch (word.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> Optional.of(true);
      case "false", "no", "off" -> Optional.of(false);
      default -> Optional.empty();
    };
  }

  /** Yes or no. */
  public boolean flag() {
    return asFlag().orElseThrow(() -> error("expected true or false, not \"" + text() + "\""));
  }

  /** One of the given keywords, in their spelling. */
  public String keyword(Collection<String> choices) {
    String text = text();
    return choices.stream()
        .filter(this::is)
        .findFirst()
        .orElseThrow(() -> error(unknown("value", text, choices)));
  }

  /** The constant whose name is written here, with hyphens for underscores. */
  public <E extends Enum<E>> E keyword(Class<E> type) {
    Map<String, E> constants = new LinkedHashMap<>();
    for (E constant : type.getEnumConstants()) {
      constants.put(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'), constant);
    }
    return Optional.ofNullable(constants.get(keyword(constants.keySet()))).orElseThrow();
  }

  /** One of the user's own names, such as a node's. */
  public String name(String what, Collection<String> names) {
    return resolve(what, Spelling.name(text()), names);
  }

  /** The one of {@code names} that {@code typed} means: itself, or the only one that is alike. */
  public String resolve(String what, String typed, Collection<String> names) {
    if (names.contains(typed)) {
      return typed;
    }
    List<String> alike = names.stream().filter(name -> Spelling.same(name, typed)).toList();
    if (alike.size() != 1) {
      throw error(unknown(what, typed, names));
    }
    return alike.get(0);
  }

  /** A formula in which {@code names} need no quotes, whatever characters they have. */
  public Expression formula(Collection<String> names) {
    String text = Spelling.name(text());
    if (text.length() > Limits.FORMULA_CHARACTERS) {
      throw error("the formula is longer than " + Limits.FORMULA_CHARACTERS + " characters");
    }
    Matcher call = METHOD_CALL.matcher(text);
    if (call.find() && names.stream().noneMatch(name -> name.contains("()"))) {
      throw error(
          "a formula calls no method, and a queue or counter stands for its value; did you mean \""
              + Numbers.shorten(call.replaceAll(""))
              + "\"?");
    }
    return checked(() -> Expression.parse(text, names));
  }

  /** The items of a list. A single value counts as a list of one. */
  public List<Entry> items() {
    if (!(node instanceof Sequence sequence)) {
      return isNull() ? List.of() : List.of(this);
    }
    List<Entry> items = new ArrayList<>();
    for (YamlNode item : sequence.items()) {
      items.add(new Entry(item, item.place(), path + "." + items.size()));
    }
    return items;
  }

  /** A list of single values. */
  public List<String> texts() {
    return items().stream().map(Entry::text).toList();
  }

  /** A list of numbers. */
  public List<Double> numberList() {
    return items().stream().map(Entry::number).toList();
  }

  /** A list of numbers, as an array. */
  public double[] numbers() {
    return items().stream().mapToDouble(Entry::number).toArray();
  }

  /** A mapping whose keys are the user's own names, in the order of the file. */
  public Map<String, Entry> named() {
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (Pair pair : pairs()) {
      String name = Spelling.name(pair.key().text());
      if (name.isEmpty()) {
        throw child(pair, "").error("a name is empty");
      }
      put(entries, name, pair);
    }
    return entries;
  }

  /** A mapping from some of the user's {@code names} to probabilities. */
  public Map<String, Double> shares(String what, Collection<String> names) {
    Map<String, Double> shares = new LinkedHashMap<>();
    named()
        .forEach(
            (typed, share) -> {
              if (share.number() < 0 || share.number() > 1) {
                throw share.error("a probability lies between 0 and 1, not " + share);
              }
              if (shares.put(share.resolve(what, typed, names), share.number()) != null) {
                throw share.error("the " + what + " is repeated");
              }
            });
    return shares;
  }

  /** This entry; a single value is taken as short for {@code {key: value}}. */
  public Entry orShortFor(String key) {
    if (isNull() || !(node instanceof Scalar)) {
      return this;
    }
    Pair only = new Pair(new Scalar(place, key, false), node);
    return new Entry(new Mapping(place, List.of(only)), place, path);
  }

  /** A mapping that may have the given keys, and no others. */
  public Fields fields(String... keys) {
    return fields(List.of(keys));
  }

  /** A mapping that may have the given keys, and no others. */
  public Fields fields(List<String> keys) {
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (Pair pair : pairs()) {
      String typed = pair.key().text();
      Optional<String> key = keys.stream().filter(known -> Spelling.same(known, typed)).findFirst();
      if (key.isEmpty()) {
        throw new Entry(node, pair.key().place(), path).error(unknownKey(typed, keys));
      }
      put(entries, key.get(), pair);
    }
    return new Fields(this, keys, entries);
  }

  /** The value of one key, before it is known which others may stand beside it. */
  public Optional<Entry> peek(String key) {
    return pairs().stream()
        .filter(pair -> Spelling.same(pair.key().text(), key))
        .findFirst()
        .map(pair -> child(pair, key));
  }

  private static String unknownKey(String typed, List<String> keys) {
    int colon = typed.replace('=', ':').indexOf(':');
    if (colon > 0) {
      String mended = typed.substring(0, colon).strip() + ": " + typed.substring(colon + 1).strip();
      return "a key is followed by a colon and a space; did you mean \"" + mended + "\"?";
    }
    return unknown("key", typed, keys);
  }

  private static String unknown(String what, String typed, Collection<String> known) {
    return "unknown "
        + what
        + " \""
        + Numbers.shorten(typed)
        + "\""
        + Spelling.suggestion(typed, known);
  }

  private void put(Map<String, Entry> entries, String key, Pair pair) {
    Entry entry = child(pair, key);
    Entry earlier = entries.put(key, entry);
    if (earlier != null) {
      throw entry.error("the key is repeated; it first stands in line " + earlier.place.line());
    }
  }

  private Entry child(Pair pair, String key) {
    return new Entry(pair.value(), pair.key().place(), path.isEmpty() ? key : path + "." + key);
  }

  private List<Pair> pairs() {
    if (node instanceof Mapping mapping) {
      return mapping.pairs();
    }
    if (isNull()) {
      return List.of();
    }
    throw error(
        "expected keys with values (\"key: value\"), not "
            + (isList() ? "a list" : "\"" + Numbers.shorten(verbatim()) + "\""));
  }

  YamlNode node() {
    return node;
  }

  /** This entry as YAML on one line. */
  @Override
  public String toString() {
    return node.toString();
  }
}
