package org.longshot.desmoj.internal.rewrite;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/** Finds, for each value made in a method, the instructions that use it. Copying is no use. */
final class Uses extends SourceInterpreter {
  private final Map<AbstractInsnNode, Set<Use>> uses = new HashMap<>();
  private final Set<AbstractInsnNode> mixed = new HashSet<>();
  private final Map<AbstractInsnNode, SourceValue> constructed = new HashMap<>();

  Uses() {
    super(Opcodes.ASM9);
  }

  /** The one use of a value, or null if it has none or several. */
  @Nullable Use only(AbstractInsnNode producer) {
    Set<Use> all = uses.getOrDefault(producer, Set.of());
    return all.size() == 1 ? all.iterator().next() : null;
  }

  /** Whether another value may take this one's place at its use. */
  boolean shared(AbstractInsnNode producer) {
    return mixed.contains(producer);
  }

  /** The {@code new} instruction whose object a constructor call initialises. */
  @Nullable AbstractInsnNode allocationOf(AbstractInsnNode constructorCall) {
    SourceValue receiver = constructed.get(constructorCall);
    return receiver != null && receiver.insns.size() == 1 ? receiver.insns.iterator().next() : null;
  }

  @Override
  public SourceValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
    return new SourceValue(type.getSize(), Code.op(Opcodes.NOP));
  }

  @Override
  public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
    return value;
  }

  @Override
  public SourceValue unaryOperation(AbstractInsnNode instruction, SourceValue value) {
    use(instruction, List.of(value), 0);
    return super.unaryOperation(instruction, value);
  }

  @Override
  public SourceValue binaryOperation(AbstractInsnNode instruction, SourceValue a, SourceValue b) {
    use(instruction, List.of(a, b), 0);
    return super.binaryOperation(instruction, a, b);
  }

  @Override
  public SourceValue ternaryOperation(
      AbstractInsnNode instruction, SourceValue a, SourceValue b, SourceValue c) {
    use(instruction, List.of(a, b, c), 0);
    return super.ternaryOperation(instruction, a, b, c);
  }

  @Override
  public SourceValue naryOperation(
      AbstractInsnNode instruction, List<? extends SourceValue> values) {
    boolean constructs = instruction instanceof MethodInsnNode call && call.name.equals("<init>");
    if (constructs) {
      constructed.put(instruction, values.get(0));
    }
    use(instruction, values, constructs ? 1 : 0);
    return super.naryOperation(instruction, values);
  }

  private void use(AbstractInsnNode user, List<? extends SourceValue> operands, int first) {
    for (int i = first; i < operands.size(); i++) {
      Set<AbstractInsnNode> producers = operands.get(i).insns;
      for (AbstractInsnNode producer : producers) {
        uses.computeIfAbsent(producer, key -> new HashSet<>()).add(new Use(user, i));
      }
      if (producers.size() > 1) {
        mixed.addAll(producers);
      }
    }
  }

  /** An instruction, and which of its operands a value is. */
  record Use(AbstractInsnNode user, int operand) {}
}
