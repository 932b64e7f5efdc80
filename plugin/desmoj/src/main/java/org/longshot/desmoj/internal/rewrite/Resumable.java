package org.longshot.desmoj.internal.rewrite;

import static org.longshot.desmoj.internal.rewrite.Code.hook;
import static org.longshot.desmoj.internal.rewrite.Code.list;
import static org.longshot.desmoj.internal.rewrite.Code.number;
import static org.longshot.desmoj.internal.rewrite.Code.op;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.longshot.desmoj.internal.rewrite.CallSites.Site;
import org.longshot.desmoj.internal.rewrite.CallSites.Value;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Rewrites a method so that it can return in the middle and be entered there again:
 *
 * <pre>
 *   prepared = Processes.enter(own signature)
 *   frame = Processes.pop(); if (frame != null) { load its values; goto call[frame.site] }
 *   ...
 *   move the operand stack to locals
 * call[i]:
 *   reload the operand stack; Processes.expected = prepared &amp; its signature; call it
 *   if (Processes.unwinding != null) { Processes.push(i, the locals); return }
 * </pre>
 *
 * The added return lies outside all try blocks, so a suspension runs no finally clause.
 */
final class Resumable {
  private static final String FRAME = Code.RUNTIME + "Frame";
  private static final String PROCESSES = Code.RUNTIME + "Processes";
  private static final String WORDS = "[J";
  private static final String REFERENCES = "[" + Code.ANY;

  private final MethodNode method;
  private final int prepared;
  private final int frame;
  private final InsnList tail = new InsnList();

  private Resumable(MethodNode method, int firstFreeLocal) {
    this.method = method;
    this.prepared = firstFreeLocal;
    this.frame = firstFreeLocal + 1;
  }

  static void apply(String owner, MethodNode method, Predicate<MethodInsnNode> suspends) {
    if (method.name.startsWith("<") || Code.has(method, Opcodes.ACC_SYNCHRONIZED)) {
      return;
    }
    List<Site> sites = CallSites.of(owner, method, suspends);
    if (!sites.isEmpty()) {
      new Resumable(method, firstFreeLocal(method)).rewrite(sites);
    }
  }

  private static int firstFreeLocal(MethodNode method) {
    int free = method.maxLocals;
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof VarInsnNode variable) {
        free = Math.max(free, variable.var + 2);
      }
    }
    return free;
  }

  private void rewrite(List<Site> sites) {
    LabelNode[] entries = new LabelNode[sites.size()];
    for (int i = 0; i < entries.length; i++) {
      entries[i] = rewrite(sites.get(i), i);
    }
    boolean lambda = method.name.startsWith("lambda$");
    LabelNode begin = new LabelNode();
    method.instructions.insert(
        list(
            number(lambda ? Signatures.ANY : Signatures.id(method.name, method.desc)),
            hook("Processes", "enter", "(I)I"),
            new VarInsnNode(Opcodes.ISTORE, prepared),
            hook("Processes", "pop", "()L" + FRAME + ";"),
            op(Opcodes.DUP),
            new VarInsnNode(Opcodes.ASTORE, frame),
            new JumpInsnNode(Opcodes.IFNULL, begin),
            new VarInsnNode(Opcodes.ALOAD, frame),
            new MethodInsnNode(Opcodes.INVOKEVIRTUAL, FRAME, "site", "()I"),
            new TableSwitchInsnNode(0, entries.length - 1, entries[0], entries),
            begin));
    method.instructions.add(tail);
    method.localVariables = null;
  }

  /** Returns the label at which the method resumes for this site. */
  private LabelNode rewrite(Site site, int index) {
    Code.Spill operands = new Code.Spill(site.stack(), frame + 1);
    List<Value> values = new ArrayList<>(site.locals());
    for (int i = 0; i < site.stack().length; i++) {
      values.add(new Value(site.stack()[i], operands.local(i)));
    }
    LabelNode again = new LabelNode();
    LabelNode suspend = new LabelNode();
    LabelNode resume = new LabelNode();
    MethodInsnNode call = site.call();
    InsnList before = operands.store();
    before.add(again);
    before.add(operands.reload());
    before.add(
        list(
            new VarInsnNode(Opcodes.ILOAD, prepared),
            number(Signatures.id(call.name, call.desc)),
            op(Opcodes.IAND),
            new FieldInsnNode(Opcodes.PUTSTATIC, PROCESSES, "expected", "I")));
    method.instructions.insertBefore(call, before);
    method.instructions.insert(
        call,
        list(
            op(Opcodes.ICONST_0),
            new FieldInsnNode(Opcodes.PUTSTATIC, PROCESSES, "expected", "I"),
            new FieldInsnNode(Opcodes.GETSTATIC, PROCESSES, "unwinding", "L" + FRAME + ";"),
            new JumpInsnNode(Opcodes.IFNONNULL, suspend)));

    List<Value> words = values.stream().filter(v -> v.type().getSort() < Type.ARRAY).toList();
    List<Value> references = values.stream().filter(v -> !words.contains(v)).toList();
    Type result = Type.getReturnType(method.desc);
    tail.add(list(suspend, number(index)));
    pack(words, new IntInsnNode(Opcodes.NEWARRAY, Opcodes.T_LONG), Opcodes.LASTORE);
    pack(references, new TypeInsnNode(Opcodes.ANEWARRAY, ClassPool.OBJECT), Opcodes.AASTORE);
    tail.add(hook("Processes", "push", "(I" + WORDS + REFERENCES + ")V"));
    tail.add(list(Code.zero(result), op(result.getOpcode(Opcodes.IRETURN)), resume));
    unpack(words, "words", WORDS, Opcodes.LALOAD);
    unpack(references, "references", REFERENCES, Opcodes.AALOAD);
    tail.add(new JumpInsnNode(Opcodes.GOTO, again));
    return resume;
  }

  private void pack(List<Value> values, AbstractInsnNode newArray, int store) {
    if (values.isEmpty()) {
      tail.add(op(Opcodes.ACONST_NULL));
      return;
    }
    tail.add(list(number(values.size()), newArray));
    for (int i = 0; i < values.size(); i++) {
      Value value = values.get(i);
      tail.add(list(op(Opcodes.DUP), number(i), Code.load(value.type(), value.local())));
      tail.add(toStored(value.type()));
      tail.add(op(store));
    }
  }

  private void unpack(List<Value> values, String accessor, String arrayType, int load) {
    for (int i = 0; i < values.size(); i++) {
      Value value = values.get(i);
      tail.add(
          list(
              new VarInsnNode(Opcodes.ALOAD, frame),
              new MethodInsnNode(Opcodes.INVOKEVIRTUAL, FRAME, accessor, "()" + arrayType),
              number(i),
              op(load)));
      tail.add(fromStored(value.type()));
      tail.add(Code.store(value.type(), value.local()));
    }
  }

  private static InsnList toStored(Type type) {
    return switch (type.getSort()) {
      case Type.INT -> list(op(Opcodes.I2L));
      case Type.FLOAT -> list(convert("Float", "floatToRawIntBits", "(F)I"), op(Opcodes.I2L));
      case Type.DOUBLE -> list(convert("Double", "doubleToRawLongBits", "(D)J"));
      default -> list();
    };
  }

  private static InsnList fromStored(Type type) {
    return switch (type.getSort()) {
      case Type.INT -> list(op(Opcodes.L2I));
      case Type.FLOAT -> list(op(Opcodes.L2I), convert("Float", "intBitsToFloat", "(I)F"));
      case Type.DOUBLE -> list(convert("Double", "longBitsToDouble", "(J)D"));
      case Type.LONG -> list();
      default ->
          type.equals(CallSites.NULL)
              ? list(op(Opcodes.POP), op(Opcodes.ACONST_NULL))
              : list(new TypeInsnNode(Opcodes.CHECKCAST, type.getInternalName()));
    };
  }

  private static MethodInsnNode convert(String box, String name, String descriptor) {
    return new MethodInsnNode(Opcodes.INVOKESTATIC, "java/lang/" + box, name, descriptor);
  }
}
