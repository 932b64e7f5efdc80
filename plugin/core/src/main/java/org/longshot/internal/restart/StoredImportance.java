package org.longshot.internal.restart;

import org.longshot.internal.codec.Decoder;
import org.longshot.internal.importance.Importance;
import org.longshot.internal.importance.ScaledImportance;
import org.longshot.internal.windows.LearnedImportance;

/** Reads the importance function of a stored plan. A new kind of importance adds its case here. */
public final class StoredImportance {
  private StoredImportance() {}

  /** Reads what {@link Importance#encode} wrote. */
  public static Importance decode(Decoder in) {
    return switch (in.kind()) {
      case Importance.FORMULA -> Importance.of(in.get("formula").formula());
      case ScaledImportance.KIND -> ScaledImportance.decode(in, StoredImportance::decode);
      case LearnedImportance.KIND -> LearnedImportance.decode(in);
      default -> throw in.unknownKind();
    };
  }
}
