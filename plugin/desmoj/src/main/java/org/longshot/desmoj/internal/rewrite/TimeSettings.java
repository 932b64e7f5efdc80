package org.longshot.desmoj.internal.rewrite;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the units of time that a model's {@code main} sets, which a study never runs. */
public final class TimeSettings {
  /** The key of the reference unit in a study file. */
  public static final String UNIT = "time-unit";

  /** The key of the epsilon in a study file. */
  public static final String EPSILON = "epsilon";

  private static final Map<String, String> KEYS =
      Map.of("setReferenceUnit", UNIT, "setReferenceUnitX", UNIT, "setEpsilon", EPSILON);

  // A launcher lies near its model. These keep the search short on a large class path.
  private static final int DEEPEST = 3;
  private static final int MOST_FILES = 2_000;

  private TimeSettings() {}

  /**
   * The units under their keys in a study file, such as {@code time-unit: minutes}. It looks at the
   * model's class, and at the classes with a {@code main} that mention it in the packages around.
   */
  public static Map<String, String> of(List<Path> classpath, String className) {
    String name = className.replace('.', '/');
    Map<String, String> settings = new TreeMap<>();
    for (Path entry : classpath) {
      try {
        if (Files.isDirectory(entry)) {
          search(entry, name, settings);
        } else {
          try (FileSystem jar = FileSystems.newFileSystem(entry)) {
            search(jar.getPath("/"), name, settings);
          }
        }
      } catch (IOException
          | UncheckedIOException
          | ProviderNotFoundException
          | IllegalArgumentException
          | IndexOutOfBoundsException unreadable) {
        // If the model needs this file, loading it will say what is wrong.
      }
    }
    return settings;
  }

  private static void search(Path root, String name, Map<String, String> settings)
      throws IOException {
    Path own = root.resolve(name + ".class");
    if (!Files.exists(own)) {
      return;
    }
    Path home = own.resolveSibling("");
    List<Path> near;
    try (Stream<Path> beside = Files.list(home);
        Stream<Path> around =
            name.contains("/") ? Files.walk(home.resolveSibling(""), DEEPEST) : Stream.of()) {
      near =
          Stream.concat(beside, around.limit(MOST_FILES))
              .filter(file -> file.toString().matches("(.*[/\\\\])?[^$/\\\\]*\\.class"))
              .distinct()
              .sorted(
                  Comparator.comparing((Path file) -> !file.startsWith(home))
                      .thenComparing(Comparator.naturalOrder()))
              .toList();
    }
    collect(own, name, settings);
    for (Path file : near) {
      collect(file, name, settings);
    }
  }

  private static void collect(Path file, String model, Map<String, String> settings)
      throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    if (text.contains(model) && KEYS.keySet().stream().anyMatch(text::contains)) {
      ClassReader reader = new ClassReader(bytes);
      ClassNode type = new ClassNode();
      reader.accept(type, ClassReader.SKIP_DEBUG);
      if (Survey.mentionedClasses(reader).contains(model)
          && type.methods.stream().anyMatch(method -> method.name.equals("main"))) {
        type.methods.stream()
            .sorted(Comparator.comparing(method -> !method.name.equals("main")))
            .forEach(method -> collect(type, method, settings));
      }
    }
  }

  private static void collect(ClassNode type, MethodNode method, Map<String, String> settings) {
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof MethodInsnNode call
          && call.owner.startsWith(Code.SIMULATOR)
          && KEYS.containsKey(call.name)
          && constant(type, call.getPrevious()) instanceof FieldInsnNode unit
          && unit.owner.equals("java/util/concurrent/TimeUnit")) {
        settings.putIfAbsent(KEYS.get(call.name), unit.name.toLowerCase(Locale.ROOT));
      }
    }
  }

  /**
   * An instruction that gives a value, or the one that gave it to the static field that it reads.
   */
  private static AbstractInsnNode constant(ClassNode type, AbstractInsnNode value) {
    if (value instanceof FieldInsnNode read && read.owner.equals(type.name)) {
      for (MethodNode method : type.methods) {
        for (AbstractInsnNode instruction : method.instructions) {
          if (instruction.getOpcode() == Opcodes.PUTSTATIC
              && ((FieldInsnNode) instruction).name.equals(read.name)) {
            return instruction.getPrevious();
          }
        }
      }
    }
    return value;
  }
}
