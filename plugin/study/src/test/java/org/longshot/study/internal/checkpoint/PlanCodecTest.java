package org.longshot.study.internal.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Operator;
import org.longshot.internal.importance.Importance;
import org.longshot.internal.importance.ScaledImportance;
import org.longshot.internal.splitting.SplittingPlan;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Warning;
import org.longshot.internal.system.ForcingPlan;

class PlanCodecTest {
  @Test
  void everyKindOfDoubleAndFormulaComesBackBitForBit() {
    double[] values =
        DoubleStream.concat(
                DoubleStream.of(
                    -0.0,
                    Double.MIN_VALUE,
                    Double.MAX_VALUE,
                    Double.NaN,
                    Double.NEGATIVE_INFINITY,
                    Double.POSITIVE_INFINITY),
                new SplittableRandom(1).longs(5_000).mapToDouble(Double::longBitsToDouble))
            .toArray();
    Expression unfolded =
        new Expression.Binary(
            Operator.MINUS, new Expression.Constant(0), new Expression.Constant(-1));
    Expression formula =
        new Expression.Binary(
            Operator.MAX, unfolded, Expression.parse("not 'a b' >= 3" + " + c".repeat(990)));
    Importance importance = new ScaledImportance(Importance.of(formula), 0.1, -2);
    List<Warning> warnings =
        Stream.of(Warning.Code.values()).map(code -> code.warning("\"é\n")).toList();

    SplittingPlan back =
        (SplittingPlan)
            PlanCodec.read(
                PlanCodec.write(
                    new SplittingPlan(
                        importance, values, new long[] {Long.MAX_VALUE}, true, 1, 1, warnings)));

    assertThat(Arrays.equals(back.thresholds(), values)).isTrue();
    assertThat(back.efforts()).containsExactly(Long.MAX_VALUE);
    assertThat(back.importance().encode().toMap()).isEqualTo(importance.encode().toMap());
    assertThat(back.warnings()).isEqualTo(warnings);
  }

  @Test
  void theOrderOfKeysDoesNotMatter() {
    Plan plan =
        PlanCodec.read(
            "{\"runs\": 3, \"warmUp\": 0, \"share\": 0.5, \"logTargets\": [], \"kind\": \"forcing\"}");
    assertThat(plan.encode().toMap()).containsEntry("runs", 3L).containsEntry("share", 0.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "3 | 3.5 | runs is no whole number",
        "3 | null | runs is no whole number",
        "[] | 1 | logTargets is no list",
        "0.5 | \"half\" | share is no number",
        "} | } 1 | more follows",
        "} | , \"runs\": 4} | Duplicate",
        "} | '' | end-of-input"
      })
  void aValueOfAnotherTypeIsRefusedByItsKey(String old, String edited, String reason) {
    String text = PlanCodec.write(new ForcingPlan(new double[0], 0.5, 0, 3)).replace("[ ]", "[]");
    assertThatThrownBy(() -> PlanCodec.read(text.replace(old, edited)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(reason);
  }
}
