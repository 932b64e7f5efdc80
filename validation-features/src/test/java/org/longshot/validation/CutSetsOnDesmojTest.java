package org.longshot.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.longshot.desmoj.Longshot.atLeast;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.longshot.Result;
import org.longshot.analytic.Structures;
import org.longshot.dependability.CutSetImportance;
import org.longshot.desmoj.Longshot;
import org.longshot.examples.PumpLine;

class CutSetsOnDesmojTest {
  /** Within 4.5 standard errors; false alarms: about 1 in 10,000. A ring would give 60 % more. */
  @Test
  @Tag("slow")
  void theCutSetFunctionLeadsADesmojModelToItsExactUnavailability() {
    CutSetImportance line = CutSetImportance.consecutive(4, 8);
    Result result =
        Longshot.study(() -> new PumpLine(8, 30, 1))
            .steadyState(model -> line.down(i -> model.broken[i] ? 1 : 0) ? 1 : 0, atLeast(1))
            .importance(model -> line.value(i -> model.broken[i] ? 1 : 0))
            .seed(1)
            .run();
    double exact = Structures.consecutive(4, 8, 1 / 31.0);
    assertThat(result.converged()).isTrue();
    assertThat(Math.abs(result.estimate() - exact)).isLessThan(4.5 * result.standardError());
    assertThat(Math.abs(result.estimate() - 1.6 * exact))
        .isGreaterThan(4.5 * result.standardError());
  }
}
