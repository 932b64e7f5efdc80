package org.longshot.desmoj.internal.runtime.files;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.logging.FileHandler;
import java.util.logging.StreamHandler;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Memory;
import org.longshot.desmoj.internal.memory.Slot;

/** Makes a {@code FileHandler} without a file. Each of its constructors would lock a real one. */
public final class QuietHandlers {
  private QuietHandlers() {}

  /** A handler that publishes nothing. If the pattern is a plain name, the file appears. */
  public static FileHandler fileHandler(@Nullable String pattern) throws IOException {
    if (pattern != null && !pattern.contains("%")) {
      try (OverlayOutputStream log = new OverlayOutputStream(pattern, true)) {
        ((OverlayChannel) log.getChannel())
            .doubt("the file of a FileHandler. A study drops what is logged: use a FileWriter.");
      }
    }
    StreamHandler closed = new StreamHandler();
    Object handler = Memory.allocate(FileHandler.class);
    for (Class<?> type = StreamHandler.class; type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && !field.getType().isPrimitive()) {
          Slot slot = Slot.of(field);
          Memory.putReference(handler, slot.offset(), slot.reference(closed));
        }
      }
    }
    return (FileHandler) handler;
  }
}
