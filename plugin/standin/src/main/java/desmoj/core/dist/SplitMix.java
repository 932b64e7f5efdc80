package desmoj.core.dist;

/**
 * The default generator: Steele, Lea and Flood, "Fast splittable pseudorandom number generators".
 */
final class SplitMix implements UniformRandomGenerator {
  private long state;

  @Override
  public double nextDouble() {
    return ((nextLong() >>> 12) + 0.5) * 0x1p-52;
  }

  @Override
  public void setSeed(long seed) {
    state = seed;
  }

  private long nextLong() {
    state += 0x9e3779b97f4a7c15L;
    long bits = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }
}
