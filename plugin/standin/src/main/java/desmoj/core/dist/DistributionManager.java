package desmoj.core.dist;

import desmoj.core.simulator.NamedObject;
import org.jspecify.annotations.Nullable;

/** Gives each distribution of an experiment its generator and its seed. */
public class DistributionManager extends NamedObject {
  private final SplitMix seeds = new SplitMix();
  private @Nullable Class<? extends UniformRandomGenerator> generatorType;

  public DistributionManager(String name, long seed) {
    super(name + "_DistributionManager");
    seeds.setSeed(seed);
  }

  public void setSeed(long seed) {
    seeds.setSeed(seed);
  }

  public long nextSeed() {
    return (long) (seeds.nextDouble() * 1e8);
  }

  public void setRandomNumberGenerator(Class<? extends UniformRandomGenerator> type) {
    generatorType = type;
  }

  public void register(Distribution distribution) {
    if (generatorType != null) {
      try {
        distribution.randomGenerator = generatorType.getConstructor().newInstance();
      } catch (ReflectiveOperationException e) {
        throw new IllegalArgumentException(
            generatorType + " needs a public constructor without arguments.", e);
      }
    }
    distribution.initialSeed = nextSeed();
    distribution.randomGenerator.setSeed(distribution.initialSeed);
  }
}
