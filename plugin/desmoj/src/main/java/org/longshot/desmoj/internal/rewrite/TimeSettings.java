package org.longshot.desmoj.internal.rewrite;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.longshot.desmoj.internal.ModelSpec;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the units of time that a model's {@code main} sets, which a study file never runs. */
public final class TimeSettings {
  private static final Map<String, String> KEYS =
      Map.of("setReferenceUnit", "time-unit", "setEpsilon", "epsilon");

  private TimeSettings() {}

  /**
   * The units under their keys in a study file, such as {@code time-unit: minutes}. It looks at the
   * {@code main} methods of the model's class and, in a folder, of the neighbours that mention it.
   */
  public static Map<String, String> of(List<Path> classpath, String className) {
    String name = className.replace('.', '/');
    Map<String, String> settings = new TreeMap<>();
    for (Path entry : classpath) {
      try {
        for (byte[] bytes : candidates(entry, name + ".class")) {
          String text = new String(bytes, StandardCharsets.ISO_8859_1);
          if (text.contains(name) && KEYS.keySet().stream().anyMatch(text::contains)) {
            ClassNode type = new ClassNode();
            new ClassReader(bytes).accept(type, ClassReader.SKIP_DEBUG);
            type.methods.stream()
                .filter(method -> method.name.equals("main"))
                .forEach(main -> collect(main, settings));
          }
        }
      } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException unreadable) {
        // If the model needs this file, loading it will say what is wrong.
      }
    }
    return settings;
  }

  /** A warning for each unit that {@code main} changes and the study leaves at its default. */
  public static List<String> warnings(ModelSpec spec) {
    Map<String, String> missed = of(spec.classpath(), spec.className());
    if (spec.options().timeUnit() != null || "seconds".equals(missed.get("time-unit"))) {
      missed.remove("time-unit");
    }
    if (spec.options().epsilon() != null || "microseconds".equals(missed.get("epsilon"))) {
      missed.remove("epsilon");
    }
    return missed.entrySet().stream()
        .map(
            unit ->
                "A study does not run the model's main method. For its unit of time to apply, add \""
                    + unit.getKey()
                    + ": "
                    + unit.getValue()
                    + "\" under model.desmoj.")
        .toList();
  }

  /** The model's own class file comes first. */
  private static List<byte[]> candidates(Path entry, String file) throws IOException {
    List<byte[]> found = new ArrayList<>();
    if (Files.isRegularFile(entry)) {
      try (ZipFile jar = new ZipFile(entry.toFile())) {
        ZipEntry own = jar.getEntry(file);
        return own == null ? found : List.of(jar.getInputStream(own).readAllBytes());
      }
    }
    Path own = entry.resolve(file).toAbsolutePath();
    if (Files.exists(own)) {
      try (DirectoryStream<Path> all = Files.newDirectoryStream(own.resolveSibling(""))) {
        for (Path other : all) {
          if (other.toString().matches(".*[/\\\\][^$/\\\\]*\\.class")) {
            found.add(other.equals(own) ? 0 : found.size(), Files.readAllBytes(other));
          }
        }
      }
    }
    return found;
  }

  private static void collect(MethodNode main, Map<String, String> settings) {
    for (AbstractInsnNode instruction : main.instructions) {
      if (instruction instanceof MethodInsnNode call
          && call.owner.equals(Code.SIMULATOR + "Experiment")
          && KEYS.containsKey(call.name)
          && call.getPrevious() instanceof FieldInsnNode unit
          && unit.getOpcode() == Opcodes.GETSTATIC
          && unit.owner.equals("java/util/concurrent/TimeUnit")) {
        settings.putIfAbsent(KEYS.get(call.name), unit.name.toLowerCase(Locale.ROOT));
      }
    }
  }
}
