package org.longshot.desmoj.models;

import desmoj.core.dist.ContDistErlang;
import desmoj.core.dist.ContDistNormal;
import desmoj.core.dist.ContDistTriangular;
import desmoj.core.dist.ContDistUniform;
import desmoj.core.dist.ContDistWeibull;
import desmoj.core.dist.DiscreteDistPoisson;
import desmoj.core.dist.DiscreteDistUniform;
import desmoj.core.dist.NumericalDist;
import java.util.ArrayList;
import java.util.List;

/** Samples each of its distributions at every tick; the first is that of the ticks themselves. */
public class CommonLaws extends Ticking {
  protected final List<NumericalDist<?>> all = new ArrayList<>();
  private final double[] latest = new double[20];

  @Override
  public void init() {
    super.init();
    all.add(gap);
    all.add(new ContDistErlang(this, "erlang", 3, 2, false, false));
    all.add(new ContDistWeibull(this, "weibull", 4, 1.7, false, false));
    all.add(new ContDistUniform(this, "uniform", 1, 4, false, false));
    all.add(new ContDistTriangular(this, "triangular", 1, 5, 2, false, false));
    all.add(new ContDistNormal(this, "normal", 3, 0.5, false, false));
    ContDistNormal truncated = new ContDistNormal(this, "truncated", 0.5, 1, false, false);
    truncated.setNonNegative(true);
    all.add(truncated);
    all.add(new DiscreteDistUniform(this, "die", 1, 6, false, false));
    all.add(new DiscreteDistPoisson(this, "poisson", 3.5, false, false));
  }

  @Override
  protected void tick() {
    for (int i = 0; i < all.size(); i++) {
      latest[i] = all.get(i).sample().doubleValue();
    }
  }
}
