package org.longshot.desmoj.internal.rewrite;

import static org.longshot.desmoj.internal.rewrite.Code.ANY;
import static org.longshot.desmoj.internal.rewrite.Code.TEXT;
import static org.longshot.desmoj.internal.rewrite.Code.hook;
import static org.longshot.desmoj.internal.rewrite.Code.list;
import static org.longshot.desmoj.internal.rewrite.Code.op;

import java.util.Collections;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Tells {@code Statics} of each use that would make the JVM initialise a class (The Java Virtual
 * Machine Specification, section 5.5), since a restore may have undone that.
 */
final class StaticUses {
  private final ClassPool pool;
  private final String owner;
  private final MethodNode method;
  private final ToIntFunction<String> classNumbers;

  StaticUses(ClassPool pool, String owner, MethodNode method, ToIntFunction<String> classNumbers) {
    this.pool = pool;
    this.owner = owner;
    this.method = method;
    this.classNumbers = classNumbers;
  }

  void apply() {
    InsnList code = method.instructions;
    for (AbstractInsnNode instruction : code.toArray()) {
      int opcode = instruction.getOpcode();
      if (opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC) {
        guardField((FieldInsnNode) instruction);
      } else if (opcode == Opcodes.NEW) {
        beforeNew(instruction, ancestorsOf(((TypeInsnNode) instruction).desc));
        // The other passes expect a "new" and its "dup" side by side.
        AbstractInsnNode next = instruction.getNext();
        code.insert(
            next.getOpcode() == Opcodes.DUP ? next : instruction,
            use(pool.firstWithStatics(((TypeInsnNode) instruction).desc)));
      } else if (instruction instanceof MethodInsnNode call) {
        guardReflection(call);
        if (opcode == Opcodes.INVOKESTATIC && pool.initialisesInterface(call.owner)) {
          ClassPool.Declaration target = pool.resolve(call.owner, call.name, call.desc);
          code.insertBefore(call, ancestorsOf(target == null ? call.owner : target.owner()));
        }
      }
    }
    // The guard of a call stands in the method that is called, where reflection meets it too.
    if (guardsItself()) {
      code.insert(use(pool.firstWithStatics(owner)));
    }
  }

  /** Guards only the uses by reflection. */
  void applyToReflection() {
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction instanceof MethodInsnNode call) {
        guardReflection(call);
      }
    }
  }

  private boolean guardsItself() {
    return method.name.equals("<init>") || Code.has(method, Opcodes.ACC_STATIC);
  }

  private InsnList use(String type) {
    return type.isEmpty() || type.equals(owner) && method.name.equals(Initialisers.NAME)
        ? new InsnList()
        : list(Code.number(classNumbers.applyAsInt(type)), hook("Statics", "use", "(I)V"));
  }

  /** Frames name an object under construction by the label of its "new", which must stay on it. */
  private void beforeNew(AbstractInsnNode allocation, InsnList guard) {
    if (guard.size() == 0) {
      return;
    }
    LabelNode moved = new LabelNode();
    for (AbstractInsnNode label = allocation.getPrevious();
        label != null && label.getOpcode() < 0;
        label = label.getPrevious()) {
      for (AbstractInsnNode other : method.instructions) {
        if (other instanceof FrameNode frame) {
          Collections.replaceAll(frame.local, label, moved);
          Collections.replaceAll(frame.stack, label, moved);
        }
      }
    }
    guard.add(moved);
    method.instructions.insertBefore(allocation, guard);
  }

  private InsnList ancestorsOf(String type) {
    return type.equals(owner) || !pool.initialisesInterface(type)
        ? new InsnList()
        : list(
            Code.number(classNumbers.applyAsInt(type)),
            new LdcInsnNode(type.replace('/', '.')),
            hook("Statics", "initialiseAncestors", "(I" + TEXT + ")V"));
  }

  private void guardField(FieldInsnNode field) {
    String declarer = pool.declarerOf(field.owner, field.name);
    if (!pool.firstWithStatics(declarer).equals(declarer)) {
      return;
    }
    InsnList code = method.instructions;
    if (!declarer.equals(owner) || !guardsItself()) {
      code.insertBefore(field, ancestorsOf(declarer));
      code.insertBefore(field, use(declarer));
    }
    if (!pool.isInterface(declarer)) {
      return;
    }
    Type type = Type.getType(field.desc);
    InsnList which =
        list(Code.number(classNumbers.applyAsInt(declarer)), new LdcInsnNode(field.name));
    if (field.getOpcode() == Opcodes.PUTSTATIC) {
      which.insert(generated(adapter -> adapter.valueOf(type)));
      code.insertBefore(field, which);
      code.set(field, hook("Statics", "define", "(" + ANY + "I" + TEXT + ")V"));
    } else {
      // The field is read for the JVM's sake, and dropped: compiled code would keep an old value.
      which.insert(op(type.getSize() == 2 ? Opcodes.POP2 : Opcodes.POP));
      which.add(hook("Statics", "constant", "(I" + TEXT + ")" + ANY));
      which.add(generated(adapter -> adapter.unbox(type)));
      code.insert(field, which);
    }
  }

  private void guardReflection(MethodInsnNode call) {
    InsnList code = method.instructions;
    String takesClass = "(Ljava/lang/Class;Z)V";
    if (call.owner.equals("java/lang/Class") && call.name.equals("forName")) {
      if (call.desc.startsWith("(" + TEXT + ")")) {
        code.insert(
            call, list(op(Opcodes.DUP), op(Opcodes.ICONST_1), hook("Statics", "use", takesClass)));
      } else if (call.desc.startsWith("(" + TEXT + "Z")) {
        Code.Spill spill = new Code.Spill(Type.getArgumentTypes(call.desc), method.maxLocals);
        code.insertBefore(call, spill.store());
        code.insertBefore(call, spill.reload());
        code.insert(call, list(op(Opcodes.DUP), spill.load(1), hook("Statics", "use", takesClass)));
      }
    } else if (call.owner.equals("java/lang/reflect/Field") && call.desc.startsWith("(" + ANY)) {
      Code.Spill spill = new Code.Spill(Type.getArgumentTypes(call.desc), method.maxLocals);
      InsnList guard = spill.store();
      guard.add(list(op(Opcodes.DUP), hook("Statics", "use", "(Ljava/lang/reflect/Field;)V")));
      guard.add(spill.reload());
      code.insertBefore(call, guard);
    }
  }

  private static InsnList generated(Consumer<GeneratorAdapter> writer) {
    MethodNode scratch = new MethodNode();
    writer.accept(new GeneratorAdapter(scratch, Opcodes.ACC_STATIC, "scratch", "()V"));
    return scratch.instructions;
  }
}
