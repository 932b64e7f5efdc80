package org.longshot.internal.windows;

import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.study.Notebook;

/**
 * What a learner leaves for the next.
 *
 * @param features in the numbering of the landscape and the helm
 * @param logValue ln of the rough value that its last pass found
 * @param cost the steps that ±10 % was expected to take
 */
record Lesson(List<Feature> features, Landscape landscape, Helm helm, double logValue, double cost)
    implements Encodable {
  /**
   * The notebook's lesson, for a learner with these features. What looks at any other is left out;
   * if that is the first term, nothing is left.
   */
  static Optional<Lesson> read(Notebook notebook, List<Feature> known) {
    return notebook
        .read()
        .map(notes -> new Decoder("lesson", notes).entries(Lesson::decode))
        .flatMap(lesson -> lesson.within(known));
  }

  private Optional<Lesson> within(List<Feature> known) {
    // The period of a cycle is measured anew by each survey, so its name must do.
    List<String> names = known.stream().map(Feature::toString).toList();
    IntUnaryOperator number = feature -> names.indexOf(features.get(feature).toString());
    List<Term> terms =
        landscape.terms().stream()
            .filter(term -> term.features().map(number).allMatch(feature -> feature >= 0))
            .toList();
    if (terms.isEmpty() || !terms.get(0).equals(landscape.terms().get(0))) {
      return Optional.empty();
    }
    List<Helm.Rule> rules =
        helm.rules().stream()
            .filter(rule -> rule.features().map(number).allMatch(feature -> feature >= 0))
            .toList();
    return Optional.of(
        new Lesson(
            known,
            new Landscape(terms, landscape.scores(), landscape.logs()).renumbered(number),
            new Helm(rules).renumbered(number),
            logValue,
            cost));
  }

  @Override
  public Entries encode() {
    return new Entries()
        .put("features", features)
        .put("importance", landscape)
        .put("helm", helm)
        .put("log_value", logValue)
        .put("cost", cost);
  }

  private static Lesson decode(Decoder in) {
    return new Lesson(
        in.get("features").listOfEntries(Feature::decode),
        in.get("importance").entries(Landscape::decode),
        in.get("helm").entries(Helm::decode),
        in.get("log_value").real(),
        in.get("cost").real());
  }
}
