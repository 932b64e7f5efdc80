package desmoj.core.dist;

/** A source of numbers that are uniform between 0 and 1. */
public interface UniformRandomGenerator {
  double nextDouble();

  void setSeed(long seed);
}
