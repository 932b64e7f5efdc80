package org.longshot.study.internal.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.study.internal.input.YamlNode.Mapping;
import org.longshot.study.internal.input.YamlNode.Pair;
import org.longshot.study.internal.input.YamlNode.Scalar;
import org.longshot.study.internal.input.YamlNode.Sequence;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.MappingStartEvent;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * Builds the syntax tree from SnakeYAML's events. No object is constructed from the file, and
 * aliases count at their expanded size, so that a small file cannot stand for a huge one.
 */
final class YamlParser {
  private static final Pattern INDENT = Pattern.compile("(?m)^\\h+");
  private static final Set<String> PLAIN_TAGS =
      Set.of("str", "int", "float", "bool", "null", "map", "seq");

  /** SnakeYAML lacks JSON's escape of the slash. This noncharacter stands for it while parsing. */
  private static final String ESCAPED_SLASH = "\uFDD0";

  private static final Pattern ESCAPE = Pattern.compile("\\\\[\\\\/]");

  private record Anchor(YamlNode node, int size, int depth) {}

  private final Place origin;
  private final String text;
  private final ParserImpl events;
  private final Map<String, Anchor> anchors = new HashMap<>();
  private int size;
  private int aliases;
  private int deepest;

  private YamlParser(Place origin, String text) {
    this.origin = origin;
    this.text = text;
    this.events = new ParserImpl(new StreamReader(text), new LoaderOptions());
  }

  /** The tree of a text whose first line is at {@code origin}. */
  static YamlNode parse(Place origin, String text) {
    if (text.length() > Limits.FILE_BYTES) {
      throw origin.error("the text is longer than " + Limits.FILE_BYTES + " characters");
    }
    YamlParser parser = new YamlParser(origin, hideEscapedSlashes(tidy(text)));
    try {
      return parser.document();
    } catch (MarkedYAMLException e) {
      throw parser.syntaxError(e);
    } catch (ReaderException e) {
      int at = parser.text.indexOf(e.getCodePoint());
      int line = (int) parser.text.chars().limit(Math.max(at, 0)).filter(c -> c == '\n').count();
      throw parser
          .place(line)
          .error(String.format("the character U+%04X is not text", e.getCodePoint()));
    } catch (YAMLException e) {
      throw origin.error("not valid YAML: " + e.getMessage());
    }
  }

  /** Undoes what editors and web pages do to white space, where the meaning is certain. */
  private static String tidy(String raw) {
    String text =
        raw.replace("\uFEFF", "")
            .replace("\u200B", "")
            .replace("\r\n", "\n")
            .replace('\r', '\n')
            .replace('\u00A0', ' ')
            .replace('\u202F', ' ')
            .replace("\u001A", "");
    if (text.stripLeading().startsWith("{")) {
      // JSON allows a line break before a colon, and YAML does not.
      return text.replace("\t", "  ")
          .replaceAll("(?m)^( *)//", "$1#")
          .replaceAll("\"( *+\n\\s*+):", "\":$1");
    }
    List<String> indents = INDENT.matcher(text).results().map(match -> match.group()).toList();
    boolean mixed =
        indents.stream().anyMatch(indent -> indent.contains(" "))
            && indents.stream().anyMatch(indent -> indent.contains("\t"));
    return mixed ? text.replaceAll("(?m)^\\h+(?=#|$)", "") : text.replace("\t", "  ");
  }

  private static String hideEscapedSlashes(String text) {
    return ESCAPE.matcher(text).replaceAll(at -> at.group().endsWith("/") ? ESCAPED_SLASH : "$0");
  }

  private YamlNode document() {
    events.getEvent();
    YamlNode found = null;
    while (!events.checkEvent(Event.ID.StreamEnd)) {
      events.getEvent();
      YamlNode next = node(0);
      events.getEvent();
      if (next instanceof Scalar scalar && scalar.isNull()) {
        continue;
      }
      if (found != null) {
        throw next.place().error("a second document begins here; a file holds one study");
      }
      found = next;
    }
    return found == null ? new Scalar(origin, "", false) : found;
  }

  private YamlNode node(int depth) {
    NodeEvent event = (NodeEvent) events.getEvent();
    Place place = place(event.getStartMark().getLine());
    if (event instanceof AliasEvent) {
      return alias(event.getAnchor(), place, depth);
    }
    int sizeBefore = size;
    int deepestBefore = deepest;
    deepest = 0;
    count(place, 1, depth);
    YamlNode node;
    if (event instanceof ScalarEvent scalar) {
      checkTag(scalar.getTag(), place);
      String value = scalar.getValue().replace(ESCAPED_SLASH, scalar.isDQuoted() ? "/" : "\\/");
      node = new Scalar(place, value, !scalar.isPlain() || isText(scalar.getTag()));
    } else {
      CollectionStartEvent start = (CollectionStartEvent) event;
      checkTag(start.getTag(), place);
      node =
          start instanceof MappingStartEvent
              ? mapping(place, depth, start.isFlow())
              : sequence(place, depth, start.isFlow());
    }
    if (event.getAnchor() != null) {
      anchors.put(event.getAnchor(), new Anchor(node, size - sizeBefore, deepest - depth));
    }
    deepest = Math.max(deepest, deepestBefore);
    return node;
  }

  private YamlNode alias(String name, Place place, int depth) {
    Anchor anchor = anchors.get(name);
    if (anchor == null) {
      throw place.error(
          "the alias *"
              + name
              + " has no finished anchor before it"
              + Spelling.suggestion(name, anchors.keySet()));
    }
    if (++aliases > Limits.ALIASES) {
      throw place.error("more than " + Limits.ALIASES + " aliases");
    }
    count(place, anchor.size(), depth + anchor.depth());
    return anchor.node();
  }

  private void count(Place place, int entries, int depth) {
    size += entries;
    deepest = Math.max(deepest, depth);
    if (depth > Limits.NESTING) {
      throw place.error("nested more than " + Limits.NESTING + " deep");
    }
    if (size > Limits.ENTRIES) {
      throw place.error("more than " + Limits.ENTRIES + " entries, with aliases expanded");
    }
  }

  private YamlNode sequence(Place place, int depth, boolean flow) {
    List<YamlNode> items = new ArrayList<>();
    while (!events.checkEvent(Event.ID.SequenceEnd)) {
      YamlNode item = node(depth + 1);
      int last = items.size() - 1;
      if (flow && last >= 0 && isCutOff(items.get(last)) && item instanceof Scalar rest) {
        items.set(last, rejoin((Scalar) items.get(last), rest));
      } else {
        items.add(item);
      }
    }
    events.getEvent();
    return new Sequence(place, items);
  }

  private YamlNode mapping(Place place, int depth, boolean flow) {
    List<Pair> pairs = new ArrayList<>();
    List<Pair> inherited = new ArrayList<>();
    while (!events.checkEvent(Event.ID.MappingEnd)) {
      YamlNode written = node(depth + 1);
      if (!(written instanceof Scalar key)) {
        throw written.place().error("a key must be a name, not a list or a mapping");
      }
      YamlNode value = node(depth + 1);
      Pair last = pairs.isEmpty() ? null : pairs.get(pairs.size() - 1);
      boolean bare = flow && value instanceof Scalar scalar && scalar.text().isEmpty();
      if (bare && last != null && isCutOff(last.value())) {
        pairs.set(pairs.size() - 1, new Pair(last.key(), rejoin((Scalar) last.value(), key)));
      } else if (bare && last != null && key.text().matches("\\d+([eE][-+]?\\d+)?")) {
        throw key.place()
            .error(
                String.format(
                    "a comma between braces ends the entry, so \"%1$s,%2$s\" is not a number;"
                        + " did you mean %1$s.%2$s?",
                    last.value(), key));
      } else if (key.text().equals("<<") && !key.quoted()) {
        inherit(value, inherited);
      } else {
        pairs.add(new Pair(key, value));
      }
    }
    events.getEvent();
    for (Pair pair : inherited) {
      if (pairs.stream().noneMatch(own -> Spelling.same(own.key().text(), pair.key().text()))) {
        pairs.add(pair);
      }
    }
    return new Mapping(place, pairs);
  }

  private static void inherit(YamlNode value, List<Pair> inherited) {
    for (YamlNode parent : value instanceof Sequence list ? list.items() : List.of(value)) {
      if (!(parent instanceof Mapping mapping)) {
        throw parent.place().error("the merge key << needs a mapping");
      }
      inherited.addAll(mapping.pairs());
    }
  }

  /** Whether this is the {@code min(a} that YAML makes of {@code {event: min(a, b) > 1}}. */
  private static boolean isCutOff(YamlNode node) {
    return node instanceof Scalar scalar
        && !scalar.quoted()
        && scalar.text().length() < Limits.FORMULA_CHARACTERS
        && scalar.text().chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum() > 0;
  }

  private static Scalar rejoin(Scalar start, Scalar rest) {
    return new Scalar(start.place(), start.text() + ", " + rest, false);
  }

  private static boolean isText(@Nullable String tag) {
    return "tag:yaml.org,2002:str".equals(tag);
  }

  private static void checkTag(@Nullable String tag, Place place) {
    if (tag != null && !PLAIN_TAGS.contains(tag.replace("tag:yaml.org,2002:", ""))) {
      throw place.error("the YAML tag " + tag + " is not allowed; to negate a condition, use not");
    }
  }

  private InvalidStudyException syntaxError(MarkedYAMLException e) {
    Mark mark = e.getProblemMark() == null ? e.getContextMark() : e.getProblemMark();
    String problem = String.valueOf(e.getProblem());
    String cause = problem.replaceAll("\\s+", " ");
    Mark context = e.getContextMark();
    if (problem.contains("TAB")) {
      cause = "tabs and spaces are mixed; indent with spaces only";
    } else if (problem.contains("escape")) {
      cause += "; put a Windows path in single quotes, or write it with /";
    } else if (context != null && context.getLine() != mark.getLine()) {
      cause += " (" + e.getContext() + " that begins in line " + (context.getLine() + 1) + ")";
    }
    return place(mark.getLine()).error("not valid YAML: " + cause);
  }

  private Place place(int lineFromZero) {
    return origin.line() == 0 ? origin : new Place(origin.source(), lineFromZero + 1);
  }
}
