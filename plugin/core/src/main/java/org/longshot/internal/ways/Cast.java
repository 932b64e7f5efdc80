package org.longshot.internal.ways;

import java.util.List;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;

/**
 * What the record of a path speaks of, and where each of its numbers stands.
 *
 * <p>A record has {@link #PER_SOURCE} numbers for each kind of clock, then as many for each source
 * of other draws, and then {@link #ROWS} steps of the path.
 *
 * @param clocks the kinds of clocks
 * @param draws the sources whose values the model looks at
 * @param choices those of them that have only two values
 * @param quantities the names of the values in a row
 * @param parameters those whose sensitivities the same paths give
 * @param share that of the blocks which keep records
 */
public record Cast(
    List<String> clocks,
    List<String> draws,
    List<String> choices,
    List<String> quantities,
    ParameterSet parameters,
    double share)
    implements Encodable {
  /** No record is kept. */
  public static final Cast NONE =
      new Cast(List.of(), List.of(), List.of(), List.of(), ParameterSet.NONE, 0);

  /** The most kinds of clocks. */
  public static final int MOST_CLOCKS = 128;

  /** How many clocks ended, or how many values were drawn. */
  public static final int COUNT = 0;

  /** The hazard that the clocks gathered, or the sum of −ln of the values' upper tails. */
  public static final int UPPER = 1;

  /** The time that the clocks ran, in mean lengths, or the sum of −ln of the lower tails. */
  public static final int LOWER = 2;

  /** −ln of the chance of the rarest value; negative if it was small. */
  public static final int RAREST = 3;

  /** The number of the step at which a clock first ran, or the rarest value was drawn. */
  public static final int BEGAN = 4;

  /** The number of the step at which a clock first ended. It takes the place that draws use. */
  public static final int ENDED = RAREST;

  /** The numbers for each source. */
  public static final int PER_SOURCE = 5;

  /** The steps that a record shows. A short path repeats its last. */
  public static final int ROWS = 16;

  /** In a row: its time less that of the event. */
  public static final int TIME = 0;

  /** In a row: the number of the kind of clock that ended, or {@link #OTHER}, or {@link #START}. */
  public static final int EVENT = 1;

  /** In a row: the first of the quantities. */
  public static final int VALUES = 2;

  /** A step that no listed clock began. */
  public static final int OTHER = -1;

  /** The state from which the path set out. */
  public static final int START = -2;

  /** How many kinds of clocks and sources of draws there are. */
  public int sources() {
    return clocks.size() + draws.size();
  }

  /** Where a row begins. */
  public int row(int number) {
    return PER_SOURCE * sources() + number * (VALUES + quantities.size());
  }

  /** The numbers of a record. */
  public int length() {
    return row(ROWS);
  }

  @Override
  public Entries encode() {
    return new Entries()
        .put("clocks", clocks)
        .put("draws", draws)
        .put("choices", choices)
        .put("quantities", quantities)
        .put("parameters", parameters)
        .put("share", share);
  }

  /** Reads what {@link #encode} wrote. */
  public static Cast decode(Decoder in) {
    return new Cast(
        in.get("clocks").list(Decoder::text),
        in.get("draws").list(Decoder::text),
        in.get("choices").list(Decoder::text),
        in.get("quantities").list(Decoder::text),
        in.get("parameters").entries(ParameterSet::decode),
        in.get("share").real());
  }
}
