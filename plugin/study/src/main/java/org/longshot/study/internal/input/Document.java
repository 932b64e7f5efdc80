package org.longshot.study.internal.input;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.longshot.study.internal.input.YamlNode.Mapping;
import org.longshot.study.internal.input.YamlNode.Pair;
import org.longshot.study.internal.input.YamlNode.Scalar;
import org.longshot.study.internal.input.YamlNode.Sequence;

/** Parses a study's text, applies the overrides, and puts the parameters in their places. */
public final class Document {
  private static final String PARAMETERS = "parameters";
  private static final Pattern PARAMETER =
      Pattern.compile("(?<![\\p{L}\\p{N}_$])\\$([\\p{L}_][\\p{L}\\p{N}_]*+)");

  private final Map<String, Entry> parameters = new LinkedHashMap<>();
  private final Set<String> used = new HashSet<>();
  private long characters;

  private Document() {}

  /**
   * The whole file as an entry.
   *
   * @param name the file's name in messages
   * @param overrides each {@code key.key=value}, or {@code parameter=value}
   */
  public static Entry read(String name, String text, List<String> overrides) {
    YamlNode root = YamlParser.parse(new Place(name, 1), text);
    if (root instanceof Scalar scalar && scalar.isNull()) {
      throw root.place().error("the file is empty; a study has a model and a measure");
    }
    for (String override : overrides) {
      root = override(root, override);
    }
    return entry(new Document().withParameters(root));
  }

  /** A value given on the command line, as YAML. */
  public static Entry argument(String flag, String value) {
    return entry(YamlParser.parse(new Place(flag, 0), value));
  }

  private static Entry entry(YamlNode root) {
    return new Entry(root, root.place(), "");
  }

  private static YamlNode override(YamlNode root, String override) {
    Place place = new Place("--set " + Numbers.shorten(override), 0);
    int equals = override.indexOf('=');
    if (equals < 1) {
      throw place.error("expected key=value, such as measure.level=30");
    }
    String key = override.substring(0, equals).strip();
    boolean parameter = entry(root).peek(PARAMETERS).flatMap(all -> all.peek(key)).isPresent();
    String path = parameter ? PARAMETERS + "." + key : key.replaceAll("\\[(\\d+)]", ".$1");
    if (path.chars().filter(c -> c == '.').count() > Limits.NESTING) {
      throw place.error("nested more than " + Limits.NESTING + " deep");
    }
    YamlNode whole = Spelling.fold(path).startsWith("method.") ? withLongMethod(root) : root;
    return replace(whole, path, YamlParser.parse(place, override.substring(equals + 1)), place);
  }

  /** Spells {@code method: restart} out, so that a key can be set beside its kind. */
  private static YamlNode withLongMethod(YamlNode root) {
    return entry(root)
        .peek("method")
        .filter(method -> !method.isNull() && !method.isMapping())
        .map(method -> replace(root, "method", method.orShortFor("kind").node(), root.place()))
        .orElse(root);
  }

  /** A copy of {@code node} with {@code value} at {@code path}; a null value removes the key. */
  private static YamlNode replace(YamlNode node, String path, YamlNode value, Place place) {
    if (path.isEmpty()) {
      return value;
    }
    String key = path.split("\\.", -1)[0];
    if (node instanceof Sequence list) {
      List<YamlNode> items = new ArrayList<>(list.items());
      if (!key.matches("\\d{1,9}") || Integer.parseInt(key) >= items.size()) {
        throw place.error(
            "\"" + key + "\" is no place in a list of " + items.size() + "; places count from 0");
      }
      int index = Integer.parseInt(key);
      items.set(index, replace(items.get(index), rest(path, key), value, place));
      return new Sequence(list.place(), items);
    }
    if (node instanceof Scalar scalar && !scalar.isNull()) {
      throw place.error("\"" + scalar.text() + "\" is a single value and has no key " + key);
    }
    List<Pair> pairs = new ArrayList<>(node instanceof Mapping old ? old.pairs() : List.of());
    int index = indexOf(pairs, path, key);
    if (index < 0) {
      index = pairs.size();
      pairs.add(new Pair(new Scalar(place, key, false), new Scalar(place, "", false)));
    }
    Pair pair = pairs.get(index);
    String rest = rest(path, startsWith(path, pair) ? pair.key().text() : key);
    if (!rest.isEmpty()) {
      pairs.set(index, new Pair(pair.key(), replace(pair.value(), rest, value, place)));
    } else if (value instanceof Scalar scalar && scalar.isNull()) {
      if (pairs.remove(index).key().place().equals(place)) {
        throw place.error("there is no key \"" + key + "\" to remove");
      }
    } else {
      pairs.set(index, new Pair(new Scalar(place, pair.key().text(), false), value));
    }
    return new Mapping(node.place(), pairs);
  }

  /** The pair whose key begins the path exactly (it may hold dots), or else is spelt alike. */
  private static int indexOf(List<Pair> pairs, String path, String key) {
    int alike = -1;
    for (int i = 0; i < pairs.size(); i++) {
      if (startsWith(path, pairs.get(i))) {
        return i;
      }
      if (alike < 0 && Spelling.same(pairs.get(i).key().text(), key)) {
        alike = i;
      }
    }
    return alike;
  }

  private static boolean startsWith(String path, Pair pair) {
    return (path + ".").startsWith(pair.key().text() + ".");
  }

  private static String rest(String path, String key) {
    return path.substring(Math.min(path.length(), key.length() + 1));
  }

  private YamlNode withParameters(YamlNode root) {
    entry(root).peek(PARAMETERS).ifPresent(all -> parameters.putAll(all.named()));
    if (parameters.isEmpty()) {
      return root;
    }
    List<Pair> pairs = new ArrayList<>();
    for (Pair pair : ((Mapping) root).pairs()) {
      boolean own = Spelling.same(pair.key().text(), PARAMETERS);
      pairs.add(own ? pair : new Pair(pair.key(), substitute(pair.value())));
    }
    parameters.forEach(
        (name, entry) -> {
          if (!used.contains(name)) {
            throw entry.error("the parameter is never used; write $" + name + " where it belongs");
          }
        });
    return new Mapping(root.place(), pairs);
  }

  private YamlNode substitute(YamlNode node) {
    if (node instanceof Sequence list) {
      return new Sequence(list.place(), list.items().stream().map(this::substitute).toList());
    }
    if (node instanceof Mapping mapping) {
      return new Mapping(
          mapping.place(),
          mapping.pairs().stream()
              .map(pair -> new Pair(pair.key(), substitute(pair.value())))
              .toList());
    }
    Scalar scalar = (Scalar) node;
    Matcher matcher = PARAMETER.matcher(scalar.text());
    if (matcher.matches()) {
      return parameter(matcher.group(1), scalar).node();
    }
    String text =
        matcher.replaceAll(
            match -> Matcher.quoteReplacement(inFormula(parameter(match.group(1), scalar))));
    return new Scalar(scalar.place(), text, scalar.quoted());
  }

  /** In brackets where needed, so that {@code 1/$load} is 3 for a load of {@code 1/3}. */
  private static String inFormula(Entry value) {
    String text = value.text();
    boolean simple = Numbers.isDecimal(text) || text.matches("[\\p{L}\\p{N}_.]+");
    return simple ? text : "(" + text + ")";
  }

  private Entry parameter(String typed, Scalar user) {
    String name = entry(user).resolve("parameter", Spelling.name(typed), parameters.keySet());
    used.add(name);
    Entry value = parameters.getOrDefault(name, entry(user));
    characters += value.toString().length();
    if (characters > Limits.FILE_BYTES) {
      throw user.place().error("the parameters expand to more than 1 MiB");
    }
    return value;
  }
}
