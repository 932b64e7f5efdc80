package org.longshot.study.internal.reader;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.internal.study.Watchdog;
import org.longshot.study.internal.input.Document;
import org.longshot.study.internal.input.Entry;
import org.longshot.study.internal.input.Limits;
import org.longshot.study.internal.input.Spelling;

/**
 * One entry of a study and the values that it takes in turn.
 *
 * @param key a parameter's name or a path, as for {@code --set}
 * @param values each as YAML
 */
public record Sweep(String key, List<String> values) {
  private static final String NUMBER = "(-?\\d{1,15}(?:\\.\\d{1,15})?)";
  private static final Pattern RANGE =
      Pattern.compile(NUMBER + " *\\.\\. *" + NUMBER + "(?: *(?:by|:) *" + NUMBER + ")?");

  /** The sweep that a study file asks for, unless an override has fixed its key. */
  public static Optional<Sweep> of(StudySource source) {
    return source.root().peek("sweep").map(Sweep::read).filter(sweep -> !sweep.isFixedIn(source));
  }

  /** The sweep of {@code --sweep key=1,2,3}. */
  public static Sweep parse(String argument) {
    String[] parts = argument.split("=", 2);
    if (parts.length < 2 || parts[0].isBlank()) {
      throw new InvalidStudyException(
          "--sweep " + argument + ": expected key=values, such as measure.level=10,20,30");
    }
    String list = parts[1].strip().startsWith("[") ? parts[1] : "[" + parts[1] + "]";
    return new Sweep(parts[0].strip(), values(Document.argument("--sweep " + parts[0], list)));
  }

  static Sweep read(Entry entry) {
    Map<String, Entry> keys = entry.named();
    if (keys.size() != 1) {
      throw entry.error("expected one key with its values; to vary several, sweep a parameter");
    }
    Map.Entry<String, Entry> only = keys.entrySet().iterator().next();
    return new Sweep(only.getKey(), values(only.getValue()));
  }

  private static List<String> values(Entry list) {
    List<String> values = new ArrayList<>();
    for (Entry item : list.items()) {
      Matcher range = RANGE.matcher(item.toString());
      if (range.matches()) {
        addRange(range, item, values);
      } else {
        values.add(item.toString());
      }
    }
    if (values.isEmpty() || values.size() > Limits.SWEEP_VALUES) {
      throw list.error("a sweep has from 1 to " + Limits.SWEEP_VALUES + " values");
    }
    return values;
  }

  private static void addRange(Matcher range, Entry item, List<String> values) {
    BigDecimal value = new BigDecimal(range.group(1));
    BigDecimal last = new BigDecimal(range.group(2));
    BigDecimal step = new BigDecimal(range.group(3) == null ? "1" : range.group(3));
    if (step.signum() <= 0 || value.compareTo(last) > 0) {
      throw item.error("a range rises by a positive step, like 10..40 by 5");
    }
    while (value.compareTo(last) <= 0 && values.size() <= Limits.SWEEP_VALUES) {
      values.add(value.toPlainString());
      value = value.add(step);
    }
  }

  private boolean isFixedIn(StudySource source) {
    String own = key.replaceFirst("^parameters\\.", "");
    return source.overrides().stream()
        .map(override -> override.split("=", 2)[0].replaceFirst("^parameters\\.", ""))
        .anyMatch(set -> Spelling.same(set, own));
  }

  /** Reads the study at every value, so that a bad one is found before any run. */
  public void check(StudySource source, @Nullable Path desmoj, Watchdog watchdog) {
    if (isFixedIn(source)) {
      throw new InvalidStudyException(key + " is given to both --set and --sweep");
    }
    for (String value : values) {
      try {
        LoadedStudy.read(at(source, value), desmoj, watchdog).close();
      } catch (InvalidStudyException e) {
        throw new InvalidStudyException("with " + key + "=" + value + ": " + e.getMessage());
      }
    }
  }

  /** The study at one of the values. */
  public StudySource at(StudySource source, String value) {
    return source.with(List.of(key + "=" + value));
  }
}
