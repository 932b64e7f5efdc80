package org.longshot.cli.internal.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.longshot.internal.study.Block;

class PlainDataTest {
  private final PlainData data = new PlainData();

  @Test
  void everyKindOfDoubleComesBackBitForBit() {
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
    Block back = data.read(data.write(new Block(values, Long.MAX_VALUE), Block.class), Block.class);
    assertThat(Arrays.equals(back.values(), values)).isTrue();
    assertThat(back.events()).isEqualTo(Long.MAX_VALUE);
  }

  @Test
  void theOrderOfComponentsDoesNotMatter() {
    Block block = data.read("{\"events\": 3, \"values\": [0.5]}", Block.class);
    assertThat(block.events()).isEqualTo(3);
    assertThat(block.values()).containsExactly(0.5);
  }
}
