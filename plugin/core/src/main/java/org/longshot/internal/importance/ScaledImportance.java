package org.longshot.internal.importance;

import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.sim.Simulation;

/** An importance function on another scale: {@code offset + scale · importance}. */
public record ScaledImportance(Importance importance, double scale, double offset)
    implements Importance {
  /** The kind of its entries. */
  public static final String KIND = "scaled";

  @Override
  public DoubleSupplier reader(Simulation simulation) {
    DoubleSupplier value = importance.reader(simulation);
    return () -> offset + scale * value.getAsDouble();
  }

  @Override
  public Entries encode() {
    return Entries.ofKind(KIND)
        .put("importance", importance)
        .put("scale", scale)
        .put("offset", offset);
  }

  /** Reads what {@link #encode} wrote, and with {@code inner} the function that is scaled. */
  public static ScaledImportance decode(Decoder in, Function<Decoder, Importance> inner) {
    return new ScaledImportance(
        in.get("importance").entries(inner), in.get("scale").real(), in.get("offset").real());
  }

  /** The name of the function that is scaled. */
  @Override
  public String toString() {
    return importance.toString();
  }
}
