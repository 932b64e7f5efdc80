package org.longshot.desmoj.internal.rewrite;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Finds the stores into arrays that a static initialiser has just made. They need no barrier, and
 * with one a table of constants would outgrow the largest size of a method.
 */
final class FreshArrays extends BasicInterpreter {
  private static final BasicValue FRESH = new BasicValue(Type.getObjectType("fresh"));
  private static final List<Integer> ALLOCATIONS = List.of(Opcodes.NEWARRAY, Opcodes.ANEWARRAY);

  /** Room for the operands and locals that the other passes have added. */
  private static final int SCRATCH = 64;

  private FreshArrays() {
    super(Opcodes.ASM9);
  }

  static Set<AbstractInsnNode> stores(String owner, MethodNode method) {
    Set<AbstractInsnNode> stores = new HashSet<>();
    AbstractInsnNode[] code = method.instructions.toArray();
    for (AbstractInsnNode instruction : code) {
      if (WriteBarrier.storesElement(instruction)) {
        stores.add(instruction);
      }
    }
    if (stores.isEmpty()) {
      return stores;
    }
    method.maxStack += SCRATCH;
    method.maxLocals += SCRATCH;
    try {
      Frame<BasicValue>[] frames = new Analyzer<>(new FreshArrays()).analyze(owner, method);
      for (int i = 0; i < code.length; i++) {
        Frame<BasicValue> frame = frames[i];
        if (frame != null
            && stores.contains(code[i])
            && !FRESH.equals(frame.getStack(frame.getStackSize() - 3))) {
          stores.remove(code[i]);
        }
      }
      return stores;
    } catch (AnalyzerException e) {
      return Set.of();
    } finally {
      method.maxLocals -= SCRATCH;
    }
  }

  @Override
  public @Nullable BasicValue unaryOperation(AbstractInsnNode instruction, BasicValue value)
      throws AnalyzerException {
    return ALLOCATIONS.contains(instruction.getOpcode())
        ? FRESH
        : super.unaryOperation(instruction, value);
  }
}
