package org.longshot;

/**
 * How the answer depends on one parameter of the model. Longshot implements this and may add
 * methods to it.
 */
public interface Sensitivity {
  /** The distribution, by DESMO-J name or by class and method. */
  String source();

  /**
   * What grows: {@code values}, all by one factor; the {@code mean}, while the possible values stay
   * as they are; or the {@code chance} of one outcome, at the expense of the others.
   */
  String change();

  /** The parameter in words. */
  String summary();

  /** d ln(answer) / d ln(parameter): the per cent by which 1 % more changes the answer. */
  double elasticity();

  /** The standard error of {@link #elasticity}. */
  double standardError();

  /** The lower end of its 95 % interval. */
  double lower();

  /** The upper end of its 95 % interval. */
  double upper();

  /**
   * 1.1 to the power of the {@link #elasticity}: what 10 % more multiplies the answer by if that
   * slope holds all the way. The further it is from 1, the rougher a guide it is.
   */
  default double factor() {
    return Math.pow(1.1, elasticity());
  }
}
