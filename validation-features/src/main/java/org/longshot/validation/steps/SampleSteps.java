package org.longshot.validation.steps;

import static org.longshot.validation.steps.Phrases.NUMBER;
import static org.longshot.validation.steps.Phrases.PERCENT;
import static org.longshot.validation.steps.Phrases.QUOTED;

import io.cucumber.java.en.Then;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.lre.SampleQuantile;
import org.longshot.study.internal.input.Encodings;
import org.longshot.study.internal.input.Numbers;
import org.longshot.study.internal.samples.SampleFile;
import org.longshot.study.internal.samples.Selection;
import org.longshot.study.internal.samples.Spool;
import org.longshot.validation.Verdict.Outcome;
import org.longshot.validation.internal.Setup;
import org.opentest4j.AssertionFailedError;

/** The step that judges measured samples, read as {@code longshot lre} reads them. */
public final class SampleSteps {
  private final Setup setup;
  private final Validation validation;

  /** Called by Cucumber. */
  public SampleSteps(Setup setup, Validation validation) {
    this.setup = setup;
    this.validation = validation;
  }

  /** Passes if the quantile's whole 95 % interval lies on the right side of the limit. */
  @Then(
      "^the\\h+"
          + PERCENT
          + "\\h+quantile\\h+of\\h+the\\h+samples\\h+"
          + QUOTED
          + "(?:\\h+in\\h+the\\h+column\\h+"
          + QUOTED
          + ")?(?:\\h+where\\h+"
          + QUOTED
          + ")?\\h+is\\h+(below|above)\\h+"
          + NUMBER
          + "(?:\\h*(\\p{L}+))?$")
  public void quantile(
      String share,
      String file,
      @Nullable String column,
      @Nullable String condition,
      String side,
      String limit,
      @Nullable String unit) {
    List<String> conditions = condition == null ? List.of() : List.of(condition);
    SampleQuantile quantile =
        quantile(
            setup.resolve(file),
            new Selection(column, conditions, null, unit),
            Numbers.parse(share));
    double bound = Numbers.parse(limit);
    boolean below = quantile.upper() < bound;
    boolean above = quantile.lower() > bound;
    Outcome outcome =
        !below && !above
            ? Outcome.UNDECIDED
            : below == side.equals("below") ? Outcome.PASS : Outcome.FAIL;
    String verdict =
        outcome + ": " + quantile.shortfall().orElse(quantile + " The limit is " + limit + ".");
    if (outcome != Outcome.PASS) {
      throw new AssertionFailedError(verdict);
    }
    validation.log(verdict);
  }

  private SampleQuantile quantile(Path file, Selection selection, double probability) {
    try (InputStream in = Files.newInputStream(file);
        Spool spool = new Spool()) {
      SampleFile.Account account =
          SampleFile.read(file.toString(), in, selection, spool, validation::log);
      if (selection.unit() == null && account.isTime()) {
        throw new InvalidStudyException(
            "the samples have units, so the limit needs one, such as " + account.unit());
      }
      account.warnings().forEach(warning -> validation.log("warning: " + warning));
      return SampleQuantile.of(spool::stream, probability);
    } catch (IOException e) {
      throw Encodings.unreadable(file, e);
    }
  }
}
