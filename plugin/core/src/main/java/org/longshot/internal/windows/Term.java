package org.longshot.internal.windows;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;

/** A table over two axes, row by row. A term of one feature has a single knot on its first axis. */
@SuppressWarnings("ArrayRecordComponent") // Only the fit that owns a term changes it.
record Term(Axis rows, Axis columns, double[] table) implements Encodable {
  static Term of(Axis rows, Axis columns) {
    return new Term(rows, columns, new double[rows.size() * columns.size()]);
  }

  static Term of(Axis only) {
    return of(new Axis(only.feature(), new double[1]), only);
  }

  /** The numbers of its features. */
  IntStream features() {
    return IntStream.of(rows.feature(), columns.feature());
  }

  double value(double[] features) {
    return at(
        rows.position(features[rows.feature()]), columns.position(features[columns.feature()]));
  }

  /** The value at two positions. */
  double at(double row, double column) {
    int cell = (int) row;
    double part = row - cell;
    double low = Axis.interpolate(table, cell * columns.size(), column);
    return part == 0
        ? low
        : low + part * (Axis.interpolate(table, (cell + 1) * columns.size(), column) - low);
  }

  /** A copy whose features have other numbers. */
  Term renumbered(IntUnaryOperator number) {
    return new Term(
        new Axis(number.applyAsInt(rows.feature()), rows.knots()),
        new Axis(number.applyAsInt(columns.feature()), columns.knots()),
        table.clone());
  }

  @Override
  public Entries encode() {
    return new Entries().put("rows", rows).put("columns", columns).put("table", table);
  }

  static Term decode(Decoder in) {
    return new Term(
        in.get("rows").entries(Axis::decode),
        in.get("columns").entries(Axis::decode),
        in.get("table").reals());
  }
}
