package desmoj.core.dist;

import desmoj.core.report.Reporter;
import desmoj.core.simulator.Experiment;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.Reportable;
import desmoj.standin.Figures;

/** A stream of samples with a generator of its own. */
public abstract class Distribution extends Reportable {
  protected UniformRandomGenerator randomGenerator = new SplitMix();
  protected boolean antithetic;
  protected long initialSeed;
  protected boolean nonNegative;

  public Distribution(Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
    Experiment experiment = owner.getExperiment();
    if (experiment != null) {
      experiment.getDistributionManager().register(this);
    }
  }

  public abstract Object sampleObject();

  public void changeRandomGenerator(UniformRandomGenerator generator) {
    randomGenerator = generator;
    reset();
  }

  public long getInitialSeed() {
    return initialSeed;
  }

  public void setSeed(long seed) {
    initialSeed = seed;
    reset();
  }

  /** Clears the count of samples and rewinds the generator. */
  @Override
  public void reset() {
    super.reset();
    randomGenerator.setSeed(initialSeed);
  }

  public void reset(long seed) {
    setSeed(seed);
  }

  public long getNumSamples() {
    return getObservations();
  }

  public boolean isAntithetic() {
    return antithetic;
  }

  public void setAntithetic(boolean mirrored) {
    antithetic = mirrored;
    reset();
  }

  public boolean getNonNegative() {
    return nonNegative;
  }

  /** Chooses whether negative samples are rejected. */
  public void setNonNegative(boolean reject) {
    nonNegative = reject;
  }

  @Override
  public Reporter createDefaultReporter() {
    return new Figures(
        this, "Distributions", "Type", getClass().getSimpleName(), "Seed", initialSeed);
  }

  /** Does nothing: the stand-in writes no trace. */
  protected void traceLastSample(String sample) {}

  double uniform() {
    double u = randomGenerator.nextDouble();
    return antithetic ? 1 - u : u;
  }

  /** Warns if samples are to be rejected, and some can be negative. False if all are. */
  boolean canReject(boolean reject, double lowest, double highest) {
    if (reject && lowest < 0) {
      warn("is not to give negative samples, which its parameters allow");
    }
    if (reject && highest < 0) {
      warn("has only negative samples, and goes on giving them");
    }
    return !reject || highest >= 0;
  }

  void warn(String fault) {
    sendWarning(getQuotedName() + " " + fault + ".", getName(), "", "Change the distribution.");
  }
}
