package org.longshot.desmoj.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.longshot.InvalidStudyException;
import org.longshot.desmoj.internal.rewrite.ClassPool;

/** Finds a model's class, and tells a user who named the wrong class which models there are. */
public final class ModelClasses {
  private static final String MODEL = "desmoj/core/simulator/Model";
  private static final int MOST_LISTED = 30;

  private ModelClasses() {}

  /**
   * The binary name of a class, whose nested classes may follow dots as in {@code Outer.Inner}.
   *
   * @param exists tells whether there is a file at a path such as {@code shop/Depot.class}
   */
  public static String binaryName(String name, Predicate<String> exists) {
    for (String tried = name; ; tried = tried.replaceFirst("\\.([^.]*)$", "\\$$1")) {
      if (exists.test(tried.replace('.', '/') + ".class")) {
        return tried;
      }
      if (!tried.contains(".")) {
        return name;
      }
    }
  }

  /** Whether there is a class of this name, which is read as by {@link #binaryName}. */
  public static boolean exists(String name, Predicate<String> files) {
    return files.test(binaryName(name, files).replace('.', '/') + ".class");
  }

  /** The same model under the binary name of its class. */
  static ModelSpec resolve(ModelSpec spec, ClassPool pool) {
    for (Path entry : spec.classpath()) {
      if (!Files.exists(entry)) {
        throw new InvalidStudyException(
            "The class path entry " + entry + " does not exist. Is the model compiled?");
      }
    }
    String binary = binaryName(spec.className(), file -> pool.resource(file) != null);
    String name = binary.replace('.', '/');
    boolean exists = pool.bytes(name) != null;
    if (exists && (spec.factory() != null || pool.is(name, MODEL))) {
      return new ModelSpec(
          binary, spec.classpath(), spec.arguments(), spec.factory(), spec.options());
    }
    List<String> models = new ArrayList<>();
    spec.classpath().forEach(entry -> models.addAll(modelsIn(entry, pool)));
    throw new InvalidStudyException(
        spec.className()
            + (exists ? " is not a DESMO-J Model. " : " is not on the class path. ")
            + (models.isEmpty()
                ? "There is no model in " + spec.classpath() + "."
                : "The models there are: " + String.join(", ", models)));
  }

  private static List<String> modelsIn(Path entry, ClassPool pool) {
    try {
      if (Files.isDirectory(entry)) {
        return modelsUnder(entry.toRealPath(), pool);
      }
      try (FileSystem jar = FileSystems.newFileSystem(entry)) {
        return modelsUnder(jar.getPath("/"), pool);
      }
    } catch (IOException | UncheckedIOException | ProviderNotFoundException e) {
      throw new InvalidStudyException(entry + " is neither a folder nor a jar that can be read");
    }
  }

  /** A class that lies deeper than its package says needs another class path. */
  private static String describe(Path root, String path, String name) {
    String folder = path.substring(0, Math.max(0, path.length() - name.length()));
    return name.replace('/', '.') + (folder.isEmpty() ? "" : " (in " + root.resolve(folder) + ")");
  }

  private static List<String> modelsUnder(Path root, ClassPool pool) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .map(file -> root.relativize(file).toString().replace('\\', '/'))
          .filter(file -> file.endsWith(".class"))
          .map(file -> file.substring(0, file.length() - ".class".length()))
          .filter(path -> pool.is(path, MODEL) && pool.concreteName(path) != null)
          .map(path -> describe(root, path, String.valueOf(pool.concreteName(path))))
          .sorted()
          .limit(MOST_LISTED)
          .toList();
    }
  }
}
