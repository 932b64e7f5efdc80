package org.longshot.study.internal.samples;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file of samples.
 *
 * @param column a name in the header or a place from 1; null to find the only one
 * @param conditions each {@code COLUMN=VALUE}; those on one column are alternatives
 * @param decimalMark null to infer it
 * @param unit the one to convert times to; null for the file's most frequent
 */
public record Selection(
    @Nullable String column,
    List<String> conditions,
    @Nullable DecimalMark decimalMark,
    @Nullable String unit) {
  /** Copies the conditions. */
  public Selection {
    conditions = List.copyOf(conditions);
  }

  /** All rows of a column. */
  public static Selection of(@Nullable String column, String... conditions) {
    return new Selection(column, List.of(conditions), null, null);
  }
}
