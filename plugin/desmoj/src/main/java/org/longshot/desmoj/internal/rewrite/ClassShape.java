package org.longshot.desmoj.internal.rewrite;

import static org.longshot.desmoj.internal.rewrite.Code.hook;
import static org.longshot.desmoj.internal.rewrite.Code.list;

import java.util.List;
import java.util.Map;
import org.longshot.desmoj.internal.memory.Stamped;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The changes to a class as a whole: its superclass, and inherited methods. */
final class ClassShape {
  /** Superclasses of the JDK, and the classes of the runtime that take their places. */
  private static final Map<String, String> PARENTS =
      Map.of(
          ClassPool.OBJECT,
          "Tracked",
          Generators.RANDOM,
          "StreamRandom",
          "java/security/SecureRandom",
          "StreamSecureRandom");

  private ClassShape() {}

  /** Gives a class one of the {@link #PARENTS}, if it has a superclass that they replace. */
  static void reparent(ClassNode type) {
    String parent = type.superName == null ? null : PARENTS.get(type.superName);
    if (parent == null || (type.access & Opcodes.ACC_INTERFACE) != 0) {
      return;
    }
    String former = type.superName;
    type.superName = Code.RUNTIME + parent;
    for (MethodNode method : type.methods) {
      MethodInsnNode chained = WriteBarrier.chainedConstructor(method);
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof MethodInsnNode call
            && call.getOpcode() == Opcodes.INVOKESPECIAL
            && call.owner.equals(former)
            && (call == chained || !call.name.equals("<init>"))) {
          call.owner = type.superName;
        }
      }
    }
  }

  /** Gives a class below {@code Tracked} the method that takes its fields back from a shadow. */
  static void addRevert(ClassPool pool, ClassNode type) {
    List<FieldNode> fields =
        type.fields.stream()
            .filter(field -> (field.access & (Opcodes.ACC_STATIC | Opcodes.ACC_FINAL)) == 0)
            .toList();
    if (!pool.isTracked(type.name) || fields.isEmpty()) {
      return;
    }
    MethodNode revert =
        new MethodNode(
            Opcodes.ACC_PROTECTED | Opcodes.ACC_SYNTHETIC,
            "longshotRevert",
            Type.getMethodDescriptor(Type.VOID_TYPE, Type.getType(Stamped.class)),
            null,
            null);
    revert.visitVarInsn(Opcodes.ALOAD, 0);
    revert.visitVarInsn(Opcodes.ALOAD, 1);
    revert.visitMethodInsn(Opcodes.INVOKESPECIAL, type.superName, revert.name, revert.desc, false);
    revert.visitVarInsn(Opcodes.ALOAD, 1);
    revert.visitTypeInsn(Opcodes.CHECKCAST, type.name);
    revert.visitVarInsn(Opcodes.ASTORE, 2);
    for (FieldNode field : fields) {
      Label unchanged = new Label();
      if (Type.getType(field.desc).getSort() >= Type.ARRAY) {
        // Most references are unchanged, and a store costs the collector's barrier.
        for (int local : new int[] {0, 2}) {
          revert.visitVarInsn(Opcodes.ALOAD, local);
          revert.visitFieldInsn(Opcodes.GETFIELD, type.name, field.name, field.desc);
        }
        revert.visitJumpInsn(Opcodes.IF_ACMPEQ, unchanged);
      }
      revert.visitVarInsn(Opcodes.ALOAD, 0);
      revert.visitVarInsn(Opcodes.ALOAD, 2);
      revert.visitFieldInsn(Opcodes.GETFIELD, type.name, field.name, field.desc);
      revert.visitFieldInsn(Opcodes.PUTFIELD, type.name, field.name, field.desc);
      revert.visitLabel(unchanged);
    }
    revert.visitInsn(Opcodes.RETURN);
    type.methods.add(revert);
  }

  /**
   * Overrides the methods of the model's own interfaces that a class inherits from the JDK, as when
   * it extends {@code ArrayList}. Callers take them for rewritten code, so they need a barrier.
   */
  static void overrideInherited(ClassPool pool, ClassNode type) {
    if (type.superName == null || type.superName.equals(ClassPool.OBJECT)) {
      return;
    }
    for (String implemented : pool.supertypes(type.name)) {
      ClassNode outline = pool.isInterface(implemented) ? pool.outline(implemented) : null;
      for (MethodNode wanted : outline == null ? List.<MethodNode>of() : outline.methods) {
        ClassPool.Declaration found = pool.resolve(type.name, wanted.name, wanted.desc);
        if (found != null
            && pool.isInterface(found.owner())
            && Code.has(found.method(), Opcodes.ACC_ABSTRACT)
            && pool.inheritsFromJdk(type.name, wanted.name, wanted.desc)
            && type.methods.stream()
                .noneMatch(m -> m.name.equals(wanted.name) && m.desc.equals(wanted.desc))) {
          type.methods.add(callingSuper(type, wanted));
        }
      }
    }
  }

  private static MethodNode callingSuper(ClassNode type, MethodNode wanted) {
    MethodNode override =
        new MethodNode(
            Opcodes.ACC_PUBLIC | Opcodes.ACC_SYNTHETIC, wanted.name, wanted.desc, null, null);
    Code.Spill arguments = new Code.Spill(Type.getArgumentTypes(wanted.desc), 1);
    override.instructions.add(list(Code.self(), hook("Calls", "change", "(" + Code.ANY + ")V")));
    override.instructions.add(Code.self());
    override.instructions.add(arguments.reload());
    override.instructions.add(
        new MethodInsnNode(Opcodes.INVOKESPECIAL, type.superName, wanted.name, wanted.desc));
    override.instructions.add(Code.op(Type.getReturnType(wanted.desc).getOpcode(Opcodes.IRETURN)));
    override.maxLocals = arguments.end();
    override.maxStack = arguments.end() + 2;
    return override;
  }
}
