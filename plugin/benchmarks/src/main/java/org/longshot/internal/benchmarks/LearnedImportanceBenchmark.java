package org.longshot.internal.benchmarks;

import org.longshot.formulas.ImportanceFormula;
import org.longshot.study.internal.reader.StudySource;

/** The importance function that pilots learn for a DESMO-J model, against the published formula. */
public final class LearnedImportanceBenchmark {
  private LearnedImportanceBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Bench.run(
        args,
        bench -> {
          double exact = Math.pow(3, -20);
          double weight = ImportanceFormula.tandem(1.0 / 2, 1.0 / 3).weights()[0];
          StudySource given =
              bench.example(
                  "two-machines",
                  "method={kind: restart, importance: " + weight + " * first + second}");
          Timing formula = bench.timeToAnswer("formula", given, exact);
          Timing learned =
              bench.timeToAnswer("learned", bench.example("two-machines", "method=restart"), exact);
          bench.atMost("events, learned over formula", learned.events() / formula.events(), 2);
        });
  }
}
