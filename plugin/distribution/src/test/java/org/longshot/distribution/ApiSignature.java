package org.longshot.distribution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The public API as text, so that a release can be compared with from a checkout that has neither
 * its jars nor its history. A line holds the kind of member, its access flags in hexadecimal, and
 * its names as a class file has them; a dash stands for none.
 */
final class ApiSignature {
  private static final int VISIBLE = Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED;

  private ApiSignature() {}

  /** The class files below some folders, by their names in a jar. */
  static Map<String, byte[]> classFiles(List<Path> folders) throws IOException {
    Map<String, byte[]> classes = new TreeMap<>();
    for (Path folder : folders) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.filter(each -> each.toString().endsWith(".class")).toList()) {
          classes.put(
              folder.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
        }
      }
    }
    return classes;
  }

  /** The lines of all that is public, and mentions no internal package. */
  static List<String> of(Map<String, byte[]> classes) {
    List<String> lines = new ArrayList<>();
    for (byte[] bytes : classes.values()) {
      ClassNode type = new ClassNode();
      new ClassReader(bytes).accept(type, ClassReader.SKIP_CODE);
      if ((type.access & VISIBLE) != 0 && !type.name.contains("/internal/")) {
        describe(type, lines);
      }
    }
    return lines;
  }

  private static void describe(ClassNode type, List<String> lines) {
    lines.add(
        line(
            "class",
            type.access & 0xffff,
            type.name,
            type.superName,
            type.signature,
            type.interfaces));
    for (InnerClassNode inner : type.innerClasses) {
      if (inner.name.equals(type.name)) {
        lines.add(
            line(" nested", inner.access, inner.name, inner.outerName, inner.innerName, List.of()));
      }
    }
    for (FieldNode field : type.fields) {
      if (isApi(field.access, field.desc)) {
        lines.add(line(" field", field.access, field.name, field.desc, field.signature, List.of()));
      }
    }
    for (MethodNode method : type.methods) {
      if (isApi(method.access, method.desc)) {
        lines.add(
            line(
                " method",
                method.access,
                method.name,
                method.desc,
                method.signature,
                method.exceptions));
      }
      for (AnnotationNode mark :
          Objects.requireNonNullElse(method.visibleAnnotations, List.<AnnotationNode>of())) {
        if (mark.desc.startsWith("Lio/cucumber/java/en/")) {
          lines.add(" step " + mark.values.get(1));
        }
      }
    }
  }

  private static boolean isApi(int access, String descriptor) {
    return (access & VISIBLE) != 0
        && (access & Opcodes.ACC_SYNTHETIC) == 0
        && !descriptor.contains("/internal/");
  }

  private static String line(
      String kind, int access, String name, String second, String third, List<String> rest) {
    return "%s %x %s %s %s %s"
        .formatted(kind, access, name, second, third == null ? "-" : third, String.join(" ", rest))
        .stripTrailing();
  }

  /** Class files without code that have the API of these lines. */
  static Map<String, byte[]> stubs(List<String> lines) {
    Map<String, ClassWriter> writers = new TreeMap<>();
    ClassWriter type = null;
    for (String line : lines.stream().filter(each -> !each.startsWith(" step ")).toList()) {
      String[] word = line.strip().split(" ");
      int access = Integer.parseInt(word[1], 16);
      String third = word[4].equals("-") ? null : word[4];
      String[] rest = Arrays.copyOfRange(word, 5, word.length);
      switch (word[0]) {
        case "class" -> {
          type = new ClassWriter(0);
          type.visit(Opcodes.V17, access, word[2], third, word[3], rest);
          writers.put(word[2] + ".class", type);
        }
        case "nested" -> type.visitInnerClass(word[2], word[3], third, access);
        case "field" -> type.visitField(access, word[2], word[3], third, null);
        default -> type.visitMethod(access, word[2], word[3], third, rest);
      }
    }
    Map<String, byte[]> classes = new TreeMap<>();
    writers.forEach((name, writer) -> classes.put(name, writer.toByteArray()));
    return classes;
  }

  /** Writes class files as a jar. */
  static Path jar(Path file, Map<String, byte[]> classes) throws IOException {
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, byte[]> entry : classes.entrySet()) {
        out.putNextEntry(new JarEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
    return file;
  }
}
