package org.longshot.internal.windows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;

/**
 * How often each probe is tried beside an ordinary step, by the level of ln h. The first row is for
 * the start of a run.
 *
 * @param lowest the ln h at which the second row begins
 */
record Chances(List<Probe> probes, double lowest, List<double[]> rows) implements Encodable {
  /** The stretch of ln h that a row covers. */
  static final double WIDTH = 2;

  static final int START = 0;

  /** The same chances at every level. */
  static Chances even(List<Probe> probes, double[] chances) {
    return new Chances(probes, 0, List.of(chances, chances));
  }

  /** The row for a state. */
  int level(double logImportance) {
    return 1 + (int) Math.max(0, Math.min(rows.size() - 2, (logImportance - lowest) / WIDTH));
  }

  /** These chances with a multiple of others added, which may be for more probes. */
  Chances plus(List<Probe> all, double[] others, double factor) {
    List<double[]> sums = new ArrayList<>();
    for (double[] row : rows) {
      double[] sum = Arrays.copyOf(row, others.length);
      Arrays.setAll(sum, k -> sum[k] + factor * others[k]);
      sums.add(sum);
    }
    return new Chances(List.copyOf(all), lowest, sums);
  }

  @Override
  public Entries encode() {
    return new Entries().put("probes", probes).put("lowest", lowest).put("rows", rows);
  }

  static Chances decode(Decoder in) {
    return new Chances(
        in.get("probes").listOfEntries(Probe::decode),
        in.get("lowest").real(),
        in.get("rows").list(Decoder::reals));
  }
}
