package org.longshot.desmoj.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.longshot.desmoj.internal.Host;
import org.longshot.desmoj.internal.ModelOptions;
import org.longshot.desmoj.internal.Worker;

/**
 * Fed the same numbers, a generated model leaves the same trace on its host alone, under Longshot,
 * and under Longshot with excursions; and the same on DESMO-J and the stand-in. To look at one
 * seed, run the slow test with {@code -Ddifferential.first=SEED -Ddifferential.models=1}.
 */
@Tag("ci")
class DifferentialTest {
  private static final Host BEST = Host.find(null);
  private static final List<HabitRules> PORTABLE =
      HabitRules.ALL.stream().filter(habit -> !habit.needsDesmoj()).toList();
  private static final int BATCH = 20;

  /** Only so that a model that hangs is named. */
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final Counts counts = new Counts();

  @TempDir Path classes;

  @Test
  void modelsWithEveryHabitBetweenThemLeaveOneTrace() throws Exception {
    Set<HabitRules> missing = new HashSet<>(BEST.isStandIn() ? PORTABLE : HabitRules.ALL);
    List<Specimen> models = new ArrayList<>();
    for (long seed = 1; !missing.isEmpty(); seed++) {
      Specimen model = model(seed);
      if (missing.removeAll(model.habits())) {
        models.add(model);
      }
    }
    compare(models);
    assertThat(counts.of("redraws that moved a note")).isGreaterThan(counts.of("redraws") / 10);
  }

  @Test
  @Tag("slow")
  void aThousandModelsLeaveOneTrace() throws Exception {
    long first = Long.getLong("differential.first", 101);
    long end = first + Long.getLong("differential.models", 1020);
    compare(LongStream.range(first, end).mapToObj(DifferentialTest::model).toList());
  }

  @Test
  void aRestoreThatIsLeftOutIsCaught() throws Exception {
    int[] restores = {0};
    UnaryOperator<Worker> forgetful =
        worker ->
            (Worker)
                Proxy.newProxyInstance(
                    Worker.class.getClassLoader(),
                    new Class<?>[] {Worker.class},
                    (proxy, method, arguments) ->
                        method.getName().equals("restore") && ++restores[0] > 5
                            ? null
                            : method.invoke(worker, arguments));
    Specimen model = compiledWith("collections");
    assertThatThrownBy(
            () ->
                new TraceComparison(model, classes, ModelOptions.DEFAULT, forgetful, counts)
                    .on(List.of(Host.standIn())))
        .hasMessageContainingAll("seed 2 ", "with excursions differs at line", model.source());
  }

  @Test
  void aRedrawOfWhatTheModelHasSeenIsCaught() throws Exception {
    ModelOptions unsound = new ModelOptions(null, null, null, List.of("kept"));
    Specimen model = compiledWith("kept-samples");
    assertThatThrownBy(
            () ->
                new TraceComparison(model, classes, unsound, worker -> worker, counts)
                    .on(List.of(Host.standIn())))
        .hasMessageContaining("contradicts what the model has seen");
  }

  @Test
  void aDamagedEventListIsCaught() {
    PendingNotes.Note early = new PendingNotes.Note(5, 0, List.of("early"));
    PendingNotes.Note late = new PendingNotes.Note(7, 0, List.of("late"));
    PendingNotes.Note moved = new PendingNotes.Note(6, 0, List.of("late"));
    PendingNotes before = pending(late, early, late);
    assertThat(pending(moved, early, moved).faultAgainst(before)).isNull();
    assertThat(pending(late, late).faultAgainst(before)).contains("lost");
    assertThat(pending(late, late, early).faultAgainst(before)).contains("out of order");
    assertThat(pending(late, early, moved).faultAgainst(before)).contains("for its notes");
  }

  private static PendingNotes pending(PendingNotes.Note own, PendingNotes.Note... notes) {
    return new PendingNotes(0, List.of(notes), Map.of("late", List.of(own)));
  }

  private Specimen compiledWith(String name) throws Exception {
    Specimen model =
        ModelGenerator.modelWithAll(
            2, PORTABLE.stream().filter(one -> one.always() || one.name().equals(name)).toList());
    Specimen.compile(List.of(model), Host.standIn(), classes);
    return model;
  }

  /** Every other model keeps to what the stand-in has. */
  private static Specimen model(long seed) {
    return ModelGenerator.model(
        seed, BEST.isStandIn() || seed % 2 == 0 ? PORTABLE : HabitRules.ALL);
  }

  private void compare(List<Specimen> models) throws Exception {
    int number = models.size();
    List<Throwable> failures = new ArrayList<>();
    for (int from = 0; from < number; from += BATCH) {
      List<Specimen> batch = models.subList(from, Math.min(from + BATCH, number));
      Specimen.compile(batch.stream().filter(Specimen::needsDesmoj).toList(), BEST, classes);
      Specimen.compile(
          batch.stream().filter(model -> !model.needsDesmoj()).toList(), Host.standIn(), classes);
      for (Specimen model : batch) {
        List<Host> hosts =
            BEST.isStandIn() || model.needsDesmoj() ? List.of(BEST) : List.of(BEST, Host.standIn());
        TraceComparison comparison =
            new TraceComparison(model, classes, ModelOptions.DEFAULT, worker -> worker, counts);
        try {
          assertTimeoutPreemptively(PATIENCE, () -> comparison.on(hosts), model::toString);
        } catch (AssertionError e) {
          System.out.println(String.valueOf(e.getMessage()).split("\\R\\R")[0]);
          if (!(e.getCause() instanceof AssertionError) && e.getCause() != null) {
            e.getCause().printStackTrace(System.out);
          }
          failures.add(e);
        }
      }
    }
    System.out.println("Differential test on " + BEST.name() + ": " + counts);
    if (!failures.isEmpty()) {
      throw new AssertionError(failures.size() + " of " + number + " differ.", failures.get(0));
    }
    assertThat(counts.of(TraceComparison.CUT_SHORT))
        .isLessThanOrEqualTo(BEST.isStandIn() ? 0 : 1 + number / 100);
    assertThat(counts.of("lines")).isGreaterThan(100 * number);
  }
}
