package org.longshot.desmoj.differential;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.longshot.desmoj.differential.HabitRules.Rule;

/** Composes the source of one model from some habits. */
final class ModelGenerator {
  private static final double SHARE_OF_HABITS = 0.3;

  /** Below this depth a symbol takes its first rule, which must not lead back to it. */
  private static final int DEEPEST = 7;

  private static final Pattern REFERENCE = Pattern.compile("\\$(?:\\{([^}]*)}|(\\*?)([a-z]\\w*))");

  private final Random random;
  private final List<Rule> rules = new ArrayList<>();
  private int expansions;

  private ModelGenerator(Random random) {
    this.random = random;
  }

  /** The model of a seed, with habits drawn from those on offer. */
  static Specimen model(long seed, List<HabitRules> offered) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    List<HabitRules> shuffled = new ArrayList<>(offered);
    Collections.shuffle(shuffled, random);
    List<HabitRules> chosen = new ArrayList<>();
    for (HabitRules habit : shuffled) {
      if (habit.always()
          || random.nextDouble() < SHARE_OF_HABITS
              && chosen.stream().noneMatch(habit::clashesWith)) {
        chosen.add(habit);
      }
    }
    return modelWithAll(seed, offered.stream().filter(chosen::contains).toList());
  }

  /** The model of a seed that has just these habits. */
  static Specimen modelWithAll(long seed, List<HabitRules> habits) {
    ModelGenerator generator =
        new ModelGenerator(new Random(new SplittableRandom(~seed).nextLong()));
    habits.forEach(habit -> generator.rules.addAll(habit.rules()));
    String source = "package seed" + seed + ";\n\n" + generator.expand("$model", 0) + "\n";
    return new Specimen(seed, habits, indented(source));
  }

  private String expand(String text, int depth) {
    String named = text.replaceAll("@([a-z]\\w*)", "$1" + expansions++);
    return REFERENCE
        .matcher(named)
        .replaceAll(reference -> Matcher.quoteReplacement(resolve(reference, depth)));
  }

  private String resolve(MatchResult reference, int depth) {
    if (reference.group(1) != null) {
      return expand(any(List.of(reference.group(1).split("\\|", -1))), depth);
    }
    String symbol = reference.group(3);
    List<String> texts =
        rules.stream().filter(rule -> rule.symbol().equals(symbol)).map(Rule::text).toList();
    if (!reference.group(2).isEmpty()) {
      return texts.stream().map(text -> expand(text, depth)).collect(Collectors.joining("\n"));
    }
    if (texts.isEmpty()) {
      throw new IllegalStateException("No habit has a rule for $" + symbol);
    }
    return expand(depth > DEEPEST ? texts.get(0) : any(texts), depth + 1);
  }

  private String any(List<String> texts) {
    return texts.get(random.nextInt(texts.size()));
  }

  private static String indented(String source) {
    StringBuilder text = new StringBuilder();
    long depth = 0;
    for (String line : source.lines().map(String::strip).filter(one -> !one.isEmpty()).toList()) {
      text.append("  ".repeat((int) depth - (line.startsWith("}") ? 1 : 0)));
      text.append(line).append('\n');
      depth += line.chars().map(c -> c == '{' ? 1 : c == '}' ? -1 : 0).sum();
    }
    return text.toString();
  }
}
