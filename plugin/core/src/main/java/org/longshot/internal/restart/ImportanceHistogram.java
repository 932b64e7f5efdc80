package org.longshot.internal.restart;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.measure.Scorer;

/** What the trials do above the last threshold, by importance: the evidence for the next ones. */
final class ImportanceHistogram implements TrialObserver {
  /** Beyond so many different values, importances are rounded down to fewer digits. */
  private static final int MAX_VALUES = 20_000;

  private final int top;
  private final Scorer scorer;
  private Map<Double, Row> rows = new HashMap<>();
  private double grid;
  private @Nullable Row previous;
  private @Nullable Row peak;
  private long holding;

  /** The counts at one importance; in a {@link #table}, at that importance and all above. */
  static final class Row {
    final double importance;
    double steps;
    double entries;

    /** Moves up to here, less moves up from here. Summed, the crossings of this importance. */
    double crossings;

    /** Trials that came no higher. Summed, the trials that reached this importance. */
    double peaks;

    Row(double importance) {
      this.importance = importance;
    }

    void add(Row other) {
      steps += other.steps;
      entries += other.entries;
      crossings += other.crossings;
      peaks += other.peaks;
    }
  }

  ImportanceHistogram(int top, Scorer scorer) {
    this.top = top;
    this.scorer = scorer;
  }

  @Override
  public void began(int level) {
    if (level == top) {
      batchEnded();
      previous = null;
    }
  }

  @Override
  public void leaves(int level, double importance, double logWeight) {
    if (level != top) {
      return;
    }
    Row row = previous != null && previous.importance == importance ? previous : row(importance);
    row.steps++;
    if (previous == null) {
      row.crossings++;
    } else if (row.importance > previous.importance) {
      row.crossings++;
      previous.crossings--;
    }
    if (peak == null || row.importance > peak.importance) {
      peak = row;
    }
    previous = row;
    holding += scorer.holds() ? 1 : 0;
  }

  @Override
  public void entered(int level) {
    if (level == top && previous != null) {
      previous.entries++;
    }
  }

  @Override
  public void batchEnded() {
    if (peak != null) {
      peak.peaks++;
      peak = null;
    }
  }

  /** The steps from states in which the event held. */
  long holding() {
    return holding;
  }

  /** The rows in rising order, each summed with all above it. */
  List<Row> table() {
    List<Row> sorted = new ArrayList<>(rows.values());
    sorted.sort(Comparator.comparingDouble(row -> row.importance));
    for (int i = sorted.size() - 1; i >= 0; i--) {
      Row sum = new Row(sorted.get(i).importance);
      sum.add(sorted.get(i));
      if (i + 1 < sorted.size()) {
        sum.add(sorted.get(i + 1));
      }
      sorted.set(i, sum);
    }
    return sorted;
  }

  /** The number with the fewest digits that is above {@code low} and at most {@code high}. */
  static double plainest(double low, double high) {
    double from = Math.max(low, high - 0.25 * Math.abs(high) - 1);
    for (int digits = 0; digits < 17 && Double.isFinite(high); digits++) {
      double plain = BigDecimal.valueOf(high).setScale(digits, RoundingMode.FLOOR).doubleValue();
      if (plain > from) {
        return plain;
      }
    }
    return high;
  }

  private Row row(double importance) {
    if (rows.size() > MAX_VALUES) {
      coarsen();
    }
    return rows.computeIfAbsent(snap(importance), Row::new);
  }

  private double snap(double importance) {
    return (grid == 0 ? importance : Math.floor(importance / grid) * grid) + 0.0;
  }

  private void coarsen() {
    double[] sorted = rows.keySet().stream().mapToDouble(value -> value).sorted().toArray();
    double spread = sorted[3 * sorted.length / 4] - sorted[sorted.length / 4];
    grid = Math.max(2 * grid, Math.scalb(1.0, Math.getExponent(spread) - 10));
    Map<Double, Row> old = rows;
    rows = new HashMap<>();
    old.values().forEach(row -> rows.computeIfAbsent(snap(row.importance), Row::new).add(row));
    previous = previous == null ? null : rows.get(snap(previous.importance));
    peak = peak == null ? null : rows.get(snap(peak.importance));
  }
}
