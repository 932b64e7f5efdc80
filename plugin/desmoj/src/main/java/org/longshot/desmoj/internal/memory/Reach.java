package org.longshot.desmoj.internal.memory;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The objects that can be reached from some roots, breadth first, each with its shortest path. */
public final class Reach {
  private static final int PATH_STEPS = 12;

  private final Predicate<Object> wanted;
  private final Map<Object, Object> known;
  private final int most;
  private final List<Object> found = new ArrayList<>();

  /** For each object, the object that led to it, or the name of its root. */
  private final Map<Object, Object> parents = new IdentityHashMap<>();

  private int expanded;

  /** Starts a search that enters only the objects that {@code wanted} accepts. */
  public Reach(Predicate<Object> wanted) {
    this(wanted, Collections.emptyMap(), Integer.MAX_VALUE);
  }

  private Reach(Predicate<Object> wanted, Map<Object, Object> known, int most) {
    this.wanted = wanted;
    this.known = known;
    this.most = most;
  }

  /** Starts a search for the objects that this one has not found. It gives up after so many. */
  public Reach beyond(int limit) {
    return new Reach(wanted, parents, limit);
  }

  /** Whether it has given up. */
  public boolean isCut() {
    return found.size() > most;
  }

  /** Adds all that can be reached from a root. */
  public Reach from(String name, @Nullable Object root) {
    visit(root, name);
    for (; expanded < found.size() && !isCut(); expanded++) {
      Object object = found.get(expanded);
      if (object instanceof Object[] elements) {
        for (Object element : elements) {
          visit(element, object);
        }
      } else {
        for (int offset : Layout.of(object.getClass()).references) {
          visit(Memory.reference(object, offset), object);
        }
      }
    }
    return this;
  }

  /** The objects found, but for those that are {@link Nature#INERT}. */
  public List<Object> objects() {
    return found;
  }

  /** The object through which another was first reached; for a root, its name. */
  public @Nullable Object parentOf(Object object) {
    return parents.get(object);
  }

  /** The way to an object through fields and elements, or null if it was not reached. */
  public @Nullable String pathTo(Object target) {
    StringBuilder path = new StringBuilder();
    Object object = target;
    for (int steps = 0; ; steps++) {
      Object parent = parents.get(object);
      if (parent == null) {
        return null;
      }
      if (parent instanceof String root) {
        return root + (steps > PATH_STEPS ? "..." : "") + path;
      }
      if (steps < PATH_STEPS) {
        path.insert(0, step(parent, object));
      }
      object = parent;
    }
  }

  private void visit(@Nullable Object object, Object parent) {
    if (object == null
        || !wanted.test(object)
        || Layout.of(object.getClass()).nature() == Nature.INERT) {
      return;
    }
    if (object instanceof Stamped stamped) {
      // The table below would have the JVM draw a code, which the model might come to see.
      IdentityHash.fix(stamped);
    }
    if (!known.containsKey(object) && parents.putIfAbsent(object, parent) == null) {
      found.add(object);
    }
  }

  private static String step(Object parent, Object child) {
    if (parent instanceof Object[] elements) {
      for (int i = 0; i < elements.length; i++) {
        if (elements[i] == child) {
          return "[" + i + "]";
        }
      }
    }
    for (Slot slot : Layout.of(parent.getClass()).slots()) {
      if (slot.isReference() && slot.reference(parent) == child) {
        return "." + slot.name();
      }
    }
    return ".?";
  }
}
