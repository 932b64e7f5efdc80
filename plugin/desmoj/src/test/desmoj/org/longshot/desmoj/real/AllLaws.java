package org.longshot.desmoj.real;

import desmoj.core.dist.ContDistBeta;
import desmoj.core.dist.ContDistEmpirical;
import desmoj.core.dist.ContDistGamma;
import desmoj.core.dist.DiscreteDistBinomial;
import desmoj.core.dist.DiscreteDistEmpirical;
import desmoj.core.dist.DiscreteDistGeo;
import desmoj.core.dist.DiscreteDistHypergeo;
import org.longshot.desmoj.models.CommonLaws;

/** Adds the distributions that the stand-in lacks. */
public final class AllLaws extends CommonLaws {
  @Override
  public void init() {
    super.init();
    all.add(new ContDistGamma(this, "gamma", 2.5, 0.7, false, false));
    all.add(new ContDistBeta(this, "beta", 2, 5, false, false));
    ContDistEmpirical empirical = new ContDistEmpirical(this, "empirical", false, false);
    empirical.addEntry(1, 0);
    empirical.addEntry(2, 0.7);
    empirical.addEntry(6, 1);
    all.add(empirical);
    all.add(new DiscreteDistGeo(this, "geometric", 0.3, false, false));
    all.add(new DiscreteDistBinomial(this, "binomial", 0.3, 9, false, false));
    all.add(new DiscreteDistHypergeo(this, "hypergeometric", 20, 8, 6, false, false));
    DiscreteDistEmpirical<Double> table = new DiscreteDistEmpirical<>(this, "table", false, false);
    table.addEntry(2.1, 6);
    table.addEntry(0.7, 3);
    table.addEntry(2.1, 1);
    all.add(table);
  }
}
