package org.longshot.internal.windows;

import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;

/**
 * All that steers the paths. The estimate is unbiased for any guide; a good one makes it cheap.
 *
 * @param logFloor the least ln h that any state is given, which bounds the weights
 * @param logAim ln of the product of weight and h that paths are kept near
 */
record Guide(Landscape landscape, Home home, Chances chances, double logFloor, double logAim)
    implements Encodable {
  double logImportance(double[] features) {
    return Math.max(logFloor, landscape.log(features));
  }

  @Override
  public Entries encode() {
    return new Entries()
        .put("importance", landscape)
        .put("home", home)
        .put("chances", chances)
        .put("log_floor", logFloor)
        .put("log_aim", logAim);
  }

  static Guide decode(Decoder in) {
    return new Guide(
        in.get("importance").entries(Landscape::decode),
        in.get("home").entries(Home::decode),
        in.get("chances").entries(Chances::decode),
        in.get("log_floor").real(),
        in.get("log_aim").real());
  }
}
