package org.longshot.internal.ways;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.law.Law;

/**
 * The parameters whose sensitivities are estimated, and where a block's sums for them stand.
 *
 * <p>Let R be a reward, D a part of the denominator, and s the slope of the log likelihood of the
 * path before either. The elasticity of ΣR / ΣD is then ΣRs / ΣR − ΣDs / ΣD (Glynn, "Likelihood
 * ratio gradient estimation for stochastic systems"). The distant past adds only noise to s, so
 * each sum is taken twice: over the whole past, and over what the model has not forgotten.
 *
 * @param unsuited the sources whose laws have no such parameter
 * @param memory the time in which the model forgets its past; infinite if that is not known
 */
public record ParameterSet(List<ModelParameter> all, List<String> unsuited, double memory)
    implements Encodable {
  /** No sums are kept. */
  public static final ParameterSet NONE = new ParameterSet(List.of(), List.of(), 0);

  /** ΣRs over the recent past. ΣDs follows it. */
  public static final int RECENT = 0;

  /** The same two over the whole past. */
  public static final int WHOLE = 2;

  /** ΣR of the paths on which s is not known. */
  public static final int UNKNOWN = 4;

  /** The sums for each parameter. */
  public static final int SUMS = 5;

  /** From so many parameters on, no source is added. */
  static final int MOST = 96;

  /**
   * Those of a model.
   *
   * @param clocks a law of each kind of clock
   * @param draws a law of each source whose values the model looks at
   * @param turns for such a source, the values at which the model's comparisons turn
   * @param others the random sources of which no law is shown
   */
  public static ParameterSet of(
      Map<String, Law> clocks,
      Map<String, Law> draws,
      Function<String, List<Double>> turns,
      List<String> others,
      double memory) {
    Map<String, Map<String, Law>> kinds = new LinkedHashMap<>();
    clocks.forEach(
        (kind, law) ->
            kinds
                .computeIfAbsent(Telling.source(kind), name -> new LinkedHashMap<>())
                .put(kind, law));
    List<ModelParameter> all = new ArrayList<>();
    Set<String> unsuited = new LinkedHashSet<>(others);
    BiConsumer<String, List<ModelParameter>> take =
        (source, own) -> {
          if (own.isEmpty()) {
            unsuited.add(source);
          } else if (all.size() < MOST && !others.contains(source)) {
            all.addAll(own);
          }
        };
    kinds.forEach(
        (source, laws) -> {
          if (computed(source, laws)) {
            laws.forEach(
                (kind, law) -> take.accept(source, ModelParameter.ofDelays(source, kind, law)));
          } else {
            take.accept(
                source, ModelParameter.ofDelays(source, "", laws.values().iterator().next()));
          }
        });
    draws.forEach(
        (source, law) -> {
          if (!kinds.containsKey(source)) {
            take.accept(source, ModelParameter.ofDraws(source, law, turns.apply(source)));
          }
        });
    return new ParameterSet(List.copyOf(all), List.copyOf(unsuited), memory);
  }

  /** Whether the model computes its delays from a source's values, each kind in its own way. */
  private static boolean computed(String source, Map<String, Law> laws) {
    return !laws.containsKey(source)
        && (Set.copyOf(laws.values()).size() > 1
            || !laws.values().stream().allMatch(ParameterChange::isScaled));
  }

  /** The numbers that a block has for them. */
  public int length() {
    return SUMS * all.size();
  }

  @Override
  public Entries encode() {
    return new Entries().put("all", all).put("unsuited", unsuited).put("memory", memory);
  }

  static ParameterSet decode(Decoder in) {
    return new ParameterSet(
        in.get("all").listOfEntries(ModelParameter::decode),
        in.get("unsuited").list(Decoder::text),
        in.get("memory").real());
  }
}
