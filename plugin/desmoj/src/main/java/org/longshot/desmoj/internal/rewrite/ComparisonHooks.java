package org.longshot.desmoj.internal.rewrite;

import static org.longshot.desmoj.internal.rewrite.Code.hook;
import static org.longshot.desmoj.internal.rewrite.Code.list;
import static org.longshot.desmoj.internal.rewrite.Code.number;

import java.util.function.IntSupplier;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Reports each comparison that follows a draw in a method of the model to {@code Comparisons}. */
final class ComparisonHooks {
  private ComparisonHooks() {}

  static void apply(MethodNode method, IntSupplier siteNumbers) {
    InsnList code = method.instructions;
    boolean drawn = false;
    for (AbstractInsnNode instruction : code.toArray()) {
      int opcode = instruction.getOpcode();
      if (instruction instanceof MethodInsnNode call) {
        drawn |= call.name.matches("sample|random|next(Int|Long|Double|Gaussian)");
      } else if (drawn && opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ICMPLE) {
        code.insertBefore(
            instruction,
            list(
                Code.op(Opcodes.DUP2),
                number(siteNumbers.getAsInt()),
                hook("Comparisons", "ints", "(III)V")));
      } else if (drawn && opcode == Opcodes.LCMP) {
        code.insertBefore(instruction, number(siteNumbers.getAsInt()));
        code.set(instruction, hook("Comparisons", "longs", "(JJI)I"));
      } else if (drawn && (opcode == Opcodes.DCMPL || opcode == Opcodes.DCMPG)) {
        code.insertBefore(
            instruction,
            list(number(opcode == Opcodes.DCMPG ? 1 : -1), number(siteNumbers.getAsInt())));
        code.set(instruction, hook("Comparisons", "doubles", "(DDII)I"));
      }
    }
  }
}
