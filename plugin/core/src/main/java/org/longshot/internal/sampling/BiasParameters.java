package org.longshot.internal.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.longshot.InvalidStudyException;
import org.longshot.ModelException;
import org.longshot.internal.random.RandomStream;

/** A point in the families of all the distributions that a pilot may bias. It is immutable. */
final class BiasParameters {

  private final List<BiasFamily> families;
  private final double[][] point;

  private BiasParameters(List<BiasFamily> families) {
    this(families, families.stream().map(f -> new double[f.dimensions()]).toArray(double[][]::new));
  }

  private BiasParameters(List<BiasFamily> families, double[][] point) {
    this.families = families;
    this.point = point;
  }

  /** No bias on the distributions named or, if none is, on all that can be biased. */
  static BiasParameters none(BiasableSources sources, List<String> named, boolean freeTables) {
    List<String> names = named.isEmpty() ? sources.tunable() : named;
    if (names.isEmpty()) {
      throw new ModelException("the model has no random distribution of a known law to bias");
    }
    for (String name : names) {
      if (!sources.tunable(name)) {
        throw new InvalidStudyException(
            name
                + " cannot be biased: it is constant, its density is not known, or distributions of different laws share its name");
      }
    }
    return new BiasParameters(
        names.stream().distinct().map(name -> new BiasFamily(sources, name, freeTables)).toList());
  }

  List<BiasFamily> families() {
    return families;
  }

  double[] coordinates(int family) {
    return point[family].clone();
  }

  /** This point with one family elsewhere, as far as that family reaches. */
  BiasParameters with(int family, double... coordinates) {
    double reach = families.get(family).reach();
    double[][] moved = point.clone();
    moved[family] =
        Arrays.stream(coordinates).map(t -> Math.max(-reach, Math.min(reach, t))).toArray();
    return new BiasParameters(families, moved);
  }

  /** The point that lies this share of the way from no bias to here. */
  BiasParameters times(double share) {
    return new BiasParameters(
        families,
        Arrays.stream(point)
            .map(t -> Arrays.stream(t).map(x -> share * x).toArray())
            .toArray(double[][]::new));
  }

  /** A random point round this one; its distance is random too, as the right one is not known. */
  BiasParameters jolted(RandomStream random) {
    double size = SamplingTuning.JOLT * random.nextDouble();
    BiasParameters moved = this;
    for (int i = 0; i < point.length; i++) {
      moved =
          moved.with(
              i,
              Arrays.stream(point[i]).map(t -> t + size * (2 * random.nextDouble() - 1)).toArray());
    }
    return moved;
  }

  List<SourceBias> biases() {
    return IntStream.range(0, point.length).mapToObj(i -> families.get(i).bias(point[i])).toList();
  }
}
