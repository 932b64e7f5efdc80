package org.longshot.distribution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The fenced snippets of the README or of a page in docs. */
record ManualPage(String name, List<Snippet> snippets) {
  private static final Pattern FENCE = Pattern.compile("(?ms)^ *```(\\w*)\\R(.*?)^ *```");
  private static final Pattern FILE_NAME = Pattern.compile("# ([\\w./-]+\\.\\w+)\\R");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|([^\\s'\"]+)");

  record Snippet(String place, String language, String text) {}

  static List<ManualPage> all() throws IOException {
    List<ManualPage> pages = new ArrayList<>();
    for (Path folder : List.of(Checkout.ROOT, Checkout.ROOT.resolve("docs"))) {
      for (Path file : Checkout.list(folder)) {
        if (file.toString().endsWith(".md")) {
          pages.add(read(file));
        }
      }
    }
    return pages;
  }

  private static ManualPage read(Path file) throws IOException {
    String text = Files.readString(file);
    String name = file.getFileName().toString();
    return new ManualPage(
        name,
        FENCE
            .matcher(text)
            .results()
            .map(
                fence ->
                    new Snippet(
                        name + ":" + (text.substring(0, fence.start()).lines().count() + 1),
                        fence.group(1),
                        fence.group(2).stripIndent()))
            .toList());
  }

  Stream<Snippet> in(String... languages) {
    return snippets.stream().filter(snippet -> List.of(languages).contains(snippet.language()));
  }

  /** Writes the snippets whose first line names a file into a folder. */
  void writeFiles(Path folder) throws IOException {
    for (Snippet snippet : snippets) {
      Matcher named = FILE_NAME.matcher(snippet.text());
      if (named.lookingAt()) {
        Path file = folder.resolve(named.group(1));
        Files.createDirectories(file.getParent());
        Files.writeString(file, snippet.text());
      }
    }
  }

  /** The arguments of each {@code longshot} command, with any {@code run} cut to {@code budget}. */
  List<List<String>> commands(String budget) {
    return in("sh", "bash", "shell")
        .flatMap(snippet -> snippet.text().replace("\\\n", " ").lines())
        .filter(line -> line.matches("(\\./|bin/)?longshot .*"))
        .map(line -> withBudget(words(line.replaceFirst("\\s+[#>] .*", "")), budget))
        .toList();
  }

  private static List<String> words(String line) {
    List<String> words = new ArrayList<>();
    int end = -1;
    for (Matcher piece = WORD.matcher(line); piece.find(); end = piece.end()) {
      String text =
          piece.group(3) != null
              ? piece.group()
              : piece.group().substring(1, piece.group().length() - 1);
      words.add(piece.start() == end ? words.remove(words.size() - 1) + text : text);
    }
    return new ArrayList<>(words.subList(1, words.size()));
  }

  private static List<String> withBudget(List<String> words, String budget) {
    int given = words.indexOf("--max-time");
    if (given >= 0) {
      words.set(given + 1, budget);
    } else if (words.get(0).equals("run")) {
      words.addAll(List.of("--max-time", budget));
    }
    return words;
  }

  @Override
  public String toString() {
    return name;
  }
}
