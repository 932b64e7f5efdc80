package org.longshot.cli.internal.start;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.longshot.study.internal.run.StudySession;

/** Writes the jar of {@link Prelinker}'s classes, which the launcher puts before all others. */
public final class QuickJar {
  /** Longshot, and the parts of old libraries that a study starts with. */
  private static final List<String> TAKEN =
      List.of(
          "org/longshot/",
          "org/objectweb/asm/",
          "picocli/",
          "org/apache/commons/math3/analysis/",
          "org/apache/commons/math3/distribution/",
          "org/apache/commons/math3/exception/",
          "org/apache/commons/math3/random/RandomGenerator",
          "org/apache/commons/math3/special/",
          "org/apache/commons/math3/stat/descriptive/",
          "org/apache/commons/math3/util/");

  /** A model can get hold of these classes' lambdas, and a worker tells a lambda by its class. */
  private static final String MODEL_FACING = "org/longshot/desmoj/internal/runtime/";

  private QuickJar() {}

  /** Takes the jars of the class path, and writes to the file that is the one argument. */
  public static void main(String[] arguments) throws IOException {
    write(
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(Path::of)
            .toList(),
        Path.of(arguments[0]));
  }

  static void write(List<Path> jars, Path target) throws IOException {
    Prelinker linker = new Prelinker();
    for (Path jar : jars) {
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        for (ZipEntry entry : Collections.list(zip.entries())) {
          if (takes(entry.getName())) {
            try (InputStream in = zip.getInputStream(entry)) {
              linker.add(in.readAllBytes());
            }
          }
        }
      }
    }
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest
        .getMainAttributes()
        .put(Attributes.Name.IMPLEMENTATION_VERSION, StudySession.release());
    try (JarOutputStream out =
        new JarOutputStream(new BufferedOutputStream(Files.newOutputStream(target)), manifest)) {
      for (Map.Entry<String, byte[]> file : linker.finish().entrySet()) {
        out.putNextEntry(stored(file.getKey() + ".class", file.getValue()));
        out.write(file.getValue());
      }
    }
  }

  /** Whether a file of a jar belongs in the new one. */
  static boolean takes(String file) {
    return file.endsWith(".class")
        && !file.startsWith(MODEL_FACING)
        && TAKEN.stream().anyMatch(file::startsWith);
  }

  private static ZipEntry stored(String name, byte[] bytes) {
    CRC32 sum = new CRC32();
    sum.update(bytes);
    ZipEntry entry = new ZipEntry(name);
    entry.setMethod(ZipEntry.STORED);
    entry.setSize(bytes.length);
    entry.setCrc(sum.getValue());
    return entry;
  }
}
