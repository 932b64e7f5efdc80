package org.longshot.desmoj;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds in DESMO-J's bytecode where a model's call could learn of pending times or their order. */
final class Glimpses {
  private static final String NOTE = "desmoj/core/simulator/EventNote";

  private Glimpses() {}

  /**
   * The public and protected methods that read a note's time, the notes of an event or entity, or
   * along the event list; themselves, or through methods that a model cannot call.
   */
  static Set<String> in(Path jar) throws IOException {
    List<ClassNode> classes = read(jar);
    Set<String> hidden = new HashSet<>();
    Set<String> open = new TreeSet<>();
    for (int known = -1; known < hidden.size(); ) {
      known = hidden.size();
      for (ClassNode type : classes) {
        for (MethodNode method : type.methods) {
          if (!looks(method, hidden)) {
            continue;
          }
          // No model can extend the scheduler, since the experiment makes it.
          int visible =
              Opcodes.ACC_PUBLIC | (type.name.endsWith("/Scheduler") ? 0 : Opcodes.ACC_PROTECTED);
          if ((method.access & visible) == 0) {
            hidden.add(method.name + method.desc);
          } else {
            open.add(type.name.substring(type.name.lastIndexOf('/') + 1) + "." + method.name);
          }
        }
      }
    }
    return open;
  }

  private static boolean looks(MethodNode method, Set<String> hidden) {
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof FieldInsnNode field
          && field.getOpcode() == Opcodes.GETFIELD
          && (field.name.equals("_schedule")
              || field.owner.equals(NOTE) && field.desc.contains("TimeInstant"))) {
        return true;
      }
      if (instruction instanceof MethodInsnNode call
          && (hidden.contains(call.name + call.desc)
              || call.owner.equals(NOTE) && call.name.equals("getTime")
              || call.owner.startsWith("desmoj/") && call.name.matches("(next|prev|last)Note"))) {
        return true;
      }
    }
    return false;
  }

  /** All classes but the event lists and the anonymous ones, which offer a model no method. */
  private static List<ClassNode> read(Path jar) throws IOException {
    List<ClassNode> classes = new ArrayList<>();
    try (FileSystem archive = FileSystems.newFileSystem(jar);
        Stream<Path> files = Files.walk(archive.getPath("desmoj"))) {
      for (Path file : files.filter(one -> one.toString().endsWith(".class")).toList()) {
        try (InputStream in = Files.newInputStream(file)) {
          ClassNode type = new ClassNode();
          new ClassReader(in).accept(type, ClassReader.SKIP_DEBUG);
          if (!type.name.matches(".*Event(Tree|Vector)?List.*|.*\\$\\d+")) {
            classes.add(type);
          }
        }
      }
    }
    return classes;
  }
}
