package org.longshot.desmoj.internal.rewrite;

import static org.longshot.desmoj.internal.rewrite.Code.ANY;
import static org.longshot.desmoj.internal.rewrite.Code.hook;
import static org.longshot.desmoj.internal.rewrite.Code.list;
import static org.longshot.desmoj.internal.rewrite.Code.op;

import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Puts a barrier before each store to a field, a static field or an array. */
final class WriteBarrier {
  /** The types and widths of the array stores, in the order of their opcodes. */
  private static final String[] ELEMENT_TYPES = {"I", "J", "F", "D", ANY, "I", "I", "I"};

  private static final int[] ELEMENT_WIDTHS = {4, 8, 4, 8, 0, 1, 2, 2};

  /**
   * DESMO-J makes objects of these classes at every event. Their constructors set the class's
   * fields in no other object, and no save has seen the new one.
   */
  private static final Pattern FILLED =
      Pattern.compile(
          Code.SIMULATOR
              + "(TimeSpan|TimeInstant|EventNote|NamedObject|ModelComponent|Schedulable|Entity"
              + "|EventAbstract|Event|ExternalEvent|SimProcess)");

  private WriteBarrier() {}

  /** A constructor's call of {@code super} or {@code this}, or null for any other method. */
  static @Nullable MethodInsnNode chainedConstructor(MethodNode method) {
    int allocations = 0;
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction.getOpcode() == Opcodes.NEW) {
        allocations++;
      } else if (instruction instanceof MethodInsnNode call
          && call.name.equals("<init>")
          && allocations-- == 0) {
        return method.name.equals("<init>") ? call : null;
      }
    }
    return null;
  }

  static void apply(
      ClassPool pool, String owner, MethodNode method, ToIntFunction<String> classNumbers) {
    // An initialiser's own class is recorded as it begins.
    boolean initialiser = method.name.equals(Initialisers.NAME);
    Set<AbstractInsnNode> fresh = initialiser ? FreshArrays.stores(owner, method) : Set.of();
    AbstractInsnNode chained = chainedConstructor(method);
    boolean initialised = chained == null;
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      int opcode = instruction.getOpcode();
      initialised |= instruction == chained;
      if (storesElement(instruction) && !fresh.contains(instruction)) {
        method.instructions.insertBefore(instruction, element(opcode, method.maxLocals));
      } else if (instruction instanceof FieldInsnNode field) {
        // An object cannot be handed to a method before its constructor has chained.
        if (opcode == Opcodes.PUTFIELD && (initialised || !field.owner.equals(owner))) {
          if (chained == null || !(FILLED.matcher(owner).matches() && field.owner.equals(owner))) {
            method.instructions.insertBefore(field, instanceField(pool, field));
          }
        } else if (opcode == Opcodes.PUTSTATIC && !(initialiser && owns(pool, owner, field))) {
          int number = classNumbers.applyAsInt(pool.declarerOf(field.owner, field.name));
          method.instructions.insertBefore(field, staticField(field, number));
        }
      }
    }
  }

  static boolean storesElement(AbstractInsnNode instruction) {
    return instruction.getOpcode() >= Opcodes.IASTORE && instruction.getOpcode() <= Opcodes.SASTORE;
  }

  private static boolean owns(ClassPool pool, String owner, FieldInsnNode field) {
    return pool.declarerOf(field.owner, field.name).equals(owner);
  }

  private static InsnList element(int opcode, int scratch) {
    int kind = opcode - Opcodes.IASTORE;
    Type type = Type.getType(ELEMENT_TYPES[kind]);
    return list(
        Code.store(type, scratch),
        op(Opcodes.DUP2),
        Code.number(ELEMENT_WIDTHS[kind]),
        hook("Journal", "element", "(" + ANY + "II)V"),
        Code.load(type, scratch));
  }

  private static InsnList instanceField(ClassPool pool, FieldInsnNode field) {
    InsnList code =
        isWide(field)
            ? list(op(Opcodes.DUP2_X1), op(Opcodes.POP2), op(Opcodes.DUP_X2))
            : list(op(Opcodes.DUP2), op(Opcodes.POP));
    code.add(hook("Journal", pool.isTracked(field.owner) ? "write" : "writeAny", "(" + ANY + ")V"));
    return code;
  }

  /** Reads the field first, so that its class is initialised before its fields are recorded. */
  private static InsnList staticField(FieldInsnNode field, int number) {
    return list(
        new FieldInsnNode(Opcodes.GETSTATIC, field.owner, field.name, field.desc),
        op(isWide(field) ? Opcodes.POP2 : Opcodes.POP),
        Code.number(number),
        hook("Statics", "write", "(I)V"));
  }

  private static boolean isWide(FieldInsnNode field) {
    return Type.getType(field.desc).getSize() == 2;
  }
}
