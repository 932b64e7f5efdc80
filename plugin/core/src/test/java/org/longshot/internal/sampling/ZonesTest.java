package org.longshot.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.longshot.Bias;
import org.longshot.internal.expr.Expression;

class ZonesTest {
  private static final Zones TWO = new Zones(List.of("a", "b"), 1);

  @Test
  void theJoinedBiasHasEachZonesValueThroughoutThatZone() {
    Expression twist = Expression.parse(joined(zone -> -0.1 * zone).toString());
    int[] bandOf = {0, 1, 2, 3, 4, 4, 5, 5, 6, 6, 6, 7, 7, 7};
    for (int a = 0; a < bandOf.length; a++) {
      for (int b = 0; b < bandOf.length; b++) {
        double[] state = {a, b};
        double value = twist.bind(name -> () -> state[name.equals("a") ? 0 : 1]).getAsDouble();
        assertThat(value + 0.1 * (8 * bandOf[a] + bandOf[b])).isZero();
      }
    }
  }

  @Test
  void likeZonesShareATerm() {
    assertThat(joined(zone -> 2)).isEqualTo(new Expression.Constant(2));
    assertThat(joined(zone -> zone < 8 ? 2 : 3)).hasToString("(a < 1) * 2 + (a >= 1) * 3");
  }

  @Test
  void manyDistributionsGetFewerZones() {
    List<String> names = IntStream.range(0, 150).mapToObj(i -> "q" + i).toList();
    assertThat(new Zones(names, 4).count()).isEqualTo(64);
    assertThat(new Zones(names, 100).count()).isEqualTo(4);
    assertThat(new Zones(names, 1000).count()).isEqualTo(1);
  }

  private static Expression joined(IntToDoubleFunction twist) {
    List<List<SourceBias>> byZone =
        IntStream.range(0, TWO.count())
            .mapToObj(
                zone -> List.of(SourceBias.of("gap", Bias.Kind.TWIST, twist.applyAsDouble(zone))))
            .toList();
    return TWO.join(byZone).get(0).parameters().get(0);
  }
}
