package org.longshot.internal.windows;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;

/**
 * The usual states: those whose features all lie in their ranges. A plain run visits them often
 * enough, so only the excursions from them need weights. Without any range, no state is home.
 */
record Home(List<Range> ranges) implements Encodable {
  static final Home NOWHERE = new Home(List.of());

  boolean exists() {
    return !ranges.isEmpty();
  }

  boolean holds(double[] features) {
    for (int i = 0; i < ranges.size(); i++) {
      Range range = ranges.get(i);
      if (!range.holds(features[range.feature])) {
        return false;
      }
    }
    return exists();
  }

  Home renumbered(IntUnaryOperator number) {
    return new Home(
        ranges.stream()
            .map(range -> new Range(number.applyAsInt(range.feature), range.low, range.high))
            .toList());
  }

  @Override
  public Entries encode() {
    return new Entries().put("ranges", ranges);
  }

  static Home decode(Decoder in) {
    return new Home(in.get("ranges").listOfEntries(Range::decode));
  }

  /** The usual values of one feature. They are compared as floats, which the pilots record. */
  record Range(int feature, double low, double high) implements Encodable {
    boolean holds(double value) {
      return (float) value >= (float) low && (float) value <= (float) high;
    }

    @Override
    public Entries encode() {
      return new Entries().put("feature", feature).put("low", low).put("high", high);
    }

    static Range decode(Decoder in) {
      return new Range(in.get("feature").count(), in.get("low").real(), in.get("high").real());
    }
  }
}
