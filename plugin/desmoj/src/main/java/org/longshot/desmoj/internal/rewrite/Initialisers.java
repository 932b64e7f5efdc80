package org.longshot.desmoj.internal.rewrite;

import static org.longshot.desmoj.internal.rewrite.Code.hook;
import static org.longshot.desmoj.internal.rewrite.Code.list;

import org.longshot.desmoj.internal.memory.Slot;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Reshapes a class's static initialiser, so that {@code Statics} can follow it and repeat it. */
public final class Initialisers {
  /** The method that holds the code of a repeatable initialiser. */
  public static final String BODY = "longshot$initialise";

  static final String NAME = "<clinit>";

  private Initialisers() {}

  /** Whether a method of this name is a static initialiser, rewritten or not. */
  public static boolean isInitialiser(String method) {
    return method.equals(NAME) || method.equals(BODY);
  }

  /** Whether a class has an initialiser or a static variable. */
  static boolean hasStatics(ClassNode type) {
    for (MethodNode method : type.methods) {
      if (method.name.equals(NAME)) {
        return true;
      }
    }
    for (FieldNode field : type.fields) {
      if (isStatic(field) && !isFinal(field)) {
        return true;
      }
    }
    return false;
  }

  /** Tells {@code Statics} when the initialiser begins and ends, and returns it. */
  static MethodNode announce(ClassNode type, int number) {
    MethodNode initialiser =
        type.methods.stream().filter(m -> m.name.equals(NAME)).findFirst().orElse(null);
    if (initialiser == null) {
      initialiser = addInitialiser(type);
    }
    for (AbstractInsnNode instruction : initialiser.instructions.toArray()) {
      if (Code.isReturn(instruction)) {
        initialiser.instructions.insertBefore(instruction, hook("Statics", "leave", "()V"));
      }
    }
    LabelNode begin = new LabelNode();
    LabelNode failed = new LabelNode();
    initialiser.instructions.insert(
        list(
            new LdcInsnNode(Type.getObjectType(type.name)),
            Code.number(number),
            hook("Statics", "enter", "(Ljava/lang/Class;I)V"),
            begin));
    initialiser.instructions.add(
        list(failed, hook("Statics", "fail", "()V"), Code.op(Opcodes.ATHROW)));
    initialiser.tryCatchBlocks.add(new TryCatchBlockNode(begin, failed, failed, null));
    return initialiser;
  }

  /**
   * Moves an initialiser into an ordinary method, and lets that set the final fields. Those of an
   * interface must stay final, so {@link StaticUses} routes them through {@code Statics}.
   */
  static void makeRepeatable(ClassNode type, MethodNode initialiser) {
    boolean inInterface = (type.access & Opcodes.ACC_INTERFACE) != 0;
    initialiser.name = BODY;
    initialiser.access = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;
    addInitialiser(type)
        .instructions
        .insert(new MethodInsnNode(Opcodes.INVOKESTATIC, type.name, BODY, "()V", inInterface));
    if (inInterface) {
      type.version = (type.version & 0xFFFF) < Opcodes.V1_8 ? Opcodes.V1_8 : type.version;
      return;
    }
    for (FieldNode field : type.fields) {
      if (isStatic(field)) {
        field.access &= ~Slot.WAS_FINAL;
        if (isFinal(field) && field.value == null) {
          field.access ^= Opcodes.ACC_FINAL | Slot.WAS_FINAL;
        }
      }
    }
  }

  private static MethodNode addInitialiser(ClassNode type) {
    MethodNode initialiser = new MethodNode(Opcodes.ACC_STATIC, NAME, "()V", null, null);
    initialiser.instructions.add(Code.op(Opcodes.RETURN));
    type.methods.add(initialiser);
    return initialiser;
  }

  private static boolean isStatic(FieldNode field) {
    return (field.access & Opcodes.ACC_STATIC) != 0;
  }

  private static boolean isFinal(FieldNode field) {
    return (field.access & Opcodes.ACC_FINAL) != 0;
  }
}
