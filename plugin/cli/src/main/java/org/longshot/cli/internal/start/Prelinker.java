package org.longshot.cli.internal.start;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Turns class files into ones that do the same and start sooner. Java links each lambda, and each
 * record's {@code equals}, when it first runs, even from a class-data archive; that is half of a
 * small study's time. And it archives no class file that is older than Java 6.
 */
final class Prelinker {
  private final Map<String, ClassNode> classes = new LinkedHashMap<>();
  private final Map<String, byte[]> finished = new LinkedHashMap<>();

  /** Takes a class, whose nest must be taken too. */
  void add(byte[] file) {
    ClassReader reader = new ClassReader(file);
    if (reader.readUnsignedShort(6) < Opcodes.V1_6) {
      finished.put(reader.getClassName(), withFrames(reader));
    } else {
      ClassNode type = new ClassNode();
      reader.accept(type, 0);
      classes.put(type.name, type);
    }
  }

  /** The new class files, by their internal names. */
  Map<String, byte[]> finish() {
    classes.values().forEach(this::link);
    for (ClassNode type : classes.values()) {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      type.accept(writer);
      finished.put(type.name, writer.toByteArray());
    }
    return finished;
  }

  private void link(ClassNode type) {
    List<MethodNode> methods = type.methods;
    for (int i = 0; i < methods.size(); i++) {
      MethodNode method = methods.get(i);
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof InvokeDynamicInsnNode site) {
          if (RecordMethods.replaces(site)) {
            methods.set(i, RecordMethods.spelledOut(method, site));
          } else if (LambdaClass.replaces(site)) {
            method.instructions.set(site, lambda(type, site).call());
          }
        }
      }
    }
  }

  private LambdaClass lambda(ClassNode type, InvokeDynamicInsnNode site) {
    ClassNode nest =
        type.nestHostClass == null ? type : Objects.requireNonNull(classes.get(type.nestHostClass));
    if (nest.nestMembers == null) {
      nest.nestMembers = new ArrayList<>();
    }
    String name = type.name + "$$Linked" + nest.nestMembers.size();
    nest.nestMembers.add(name);
    LambdaClass lambda = new LambdaClass(name, nest.name, site);
    finished.put(name, lambda.bytes());
    return lambda;
  }

  private static byte[] withFrames(ClassReader reader) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public void visit(
              int version, int access, String name, String generic, String parent, String[] faces) {
            super.visit(Opcodes.V1_6, access, name, generic, parent, faces);
          }
        },
        0);
    return writer.toByteArray();
  }
}
