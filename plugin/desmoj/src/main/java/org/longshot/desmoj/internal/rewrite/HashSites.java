package org.longshot.desmoj.internal.rewrite;

import static org.longshot.desmoj.internal.rewrite.Code.ANY;
import static org.longshot.desmoj.internal.rewrite.Code.TEXT;
import static org.longshot.desmoj.internal.rewrite.Code.hook;
import static org.longshot.desmoj.internal.rewrite.Code.list;
import static org.longshot.desmoj.internal.rewrite.Code.op;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Calls {@code HashOrder} where objects are made, used as keys, hashed or gone through. */
final class HashSites {
  private static final Set<String> BY_KEY =
      Set.of(
          "add",
          "put",
          "putIfAbsent",
          "get",
          "getOrDefault",
          "contains",
          "containsKey",
          "remove",
          "merge",
          "compute",
          "computeIfAbsent");
  private static final Set<String> WALKS =
      Set.of(
          "iterator",
          "spliterator",
          "stream",
          "forEach",
          "toArray",
          "removeIf",
          "replaceAll",
          "keySet",
          "values",
          "entrySet",
          "keys",
          "elements");
  private static final Set<String> TABLES =
      Set.of("java/lang/Iterable", "java/util/Collection", "java/util/Set", "java/util/Map");

  private final ClassPool pool;
  private final MethodNode method;
  private final String where;
  private final boolean inModel;
  private final @Nullable MethodInsnNode chained;
  private int lambdas;

  HashSites(ClassPool pool, MethodNode method, String where, boolean inModel) {
    this.pool = pool;
    this.method = method;
    this.where = where;
    this.inModel = inModel;
    this.chained = WriteBarrier.chainedConstructor(method);
  }

  /** Marks an instruction that gives the same object whenever it runs. */
  void afterConstant(AbstractInsnNode instruction) {
    if (!inModel) {
      return;
    }
    if (instruction instanceof InvokeDynamicInsnNode lambda
        && MethodReferences.isLambda(lambda)
        && lambda.desc.startsWith("()")) {
      int place = (where + method.desc).hashCode() + lambdas++;
      method.instructions.insert(
          lambda,
          list(
              op(Opcodes.DUP), Code.number(place), hook("HashOrder", "placed", "(" + ANY + "I)V")));
    } else if (instruction.getOpcode() == Opcodes.GETSTATIC) {
      afterConstant(instruction, Type.getType(((FieldInsnNode) instruction).desc));
    }
  }

  void around(MethodInsnNode call, String target) {
    if (call.name.equals("<init>")) {
      afterConstructor(call);
    }
    if (inModel) {
      afterConstant(call, Type.getReturnType(call.desc));
      beforeInModel(call, target);
    }
    if (call.name.equals("of") && call.owner.matches("java/util/(Set|Map)")) {
      inGivenOrder(call);
    }
  }

  private void afterConstant(AbstractInsnNode instruction, Type result) {
    Type element = result.getSort() == Type.ARRAY ? result.getElementType() : result;
    String name = element.getInternalName();
    if (element.getSort() == Type.OBJECT && pool.inJdk(name) && pool.is(name, "java/lang/Enum")) {
      method.instructions.insert(instruction, list(op(Opcodes.DUP), one("constant")));
    }
  }

  private void afterConstructor(MethodInsnNode call) {
    boolean plain = call.owner.equals(ClassPool.OBJECT);
    if (call == chained) {
      // Below Object, Tracked gives the hash code. A record's follows from its components.
      if (!plain && !call.owner.equals("java/lang/Record")) {
        method.instructions.insert(call, list(Code.self(), one("born")));
      }
    } else if (plain && call.getPrevious().getOpcode() == Opcodes.DUP) {
      method.instructions.insert(call, list(op(Opcodes.DUP), one("born")));
    }
  }

  private void beforeInModel(MethodInsnNode call, String target) {
    Type[] arguments = Type.getArgumentTypes(call.desc);
    Code.Spill spill = new Code.Spill(arguments, method.maxLocals);
    InsnList code = new InsnList();
    boolean onInstance = call.getOpcode() != Opcodes.INVOKESTATIC && !call.name.equals("<init>");
    boolean onTable = onInstance && mayBeHashTable(target);
    if (onTable && BY_KEY.contains(call.name) && call.desc.startsWith("(" + ANY)) {
      code.add(list(spill.load(0), one("key")));
    } else if (onTable && WALKS.contains(call.name)) {
      code.add(report(op(Opcodes.DUP), "walked", ANY));
    } else if (onInstance && call.name.equals("hashCode") && !target.equals("java/lang/String")) {
      code.add(report(op(Opcodes.DUP), "hashed", ANY));
    } else if (call.owner.equals("java/util/Objects") && call.name.startsWith("hash")) {
      boolean several = call.name.equals("hash");
      code.add(report(spill.load(0), several ? "hashedAll" : "hashed", several ? "[" + ANY : ANY));
    } else if (call.name.equals("identityHashCode")) {
      code.add(report(spill.load(0), "identified", ANY));
    }
    for (int i = 0; i < arguments.length; i++) {
      if (TABLES.contains(arguments[i].getInternalName())
          && !call.name.matches("(unmodifiable|synchronized|newSetFrom).*|containsAll")) {
        code.add(report(spill.load(i), "walked", ANY));
      }
    }
    if (code.size() > 0) {
      code.insert(spill.store());
      code.add(spill.reload());
      method.instructions.insertBefore(call, code);
    }
  }

  private boolean mayBeHashTable(String type) {
    return TABLES.contains(type)
        || pool.is(type, "java/util/Set")
        || pool.is(type, "java/util/Map")
        || pool.is(type, "java/util/Dictionary");
  }

  /** Hands the arguments of {@code Set.of} or {@code Map.of} to {@code OrderedTables}. */
  private void inGivenOrder(MethodInsnNode call) {
    if (!call.desc.startsWith("([")) {
      Type[] arguments = Type.getArgumentTypes(call.desc);
      Code.Spill spill = new Code.Spill(arguments, method.maxLocals);
      InsnList code = spill.store();
      code.add(
          list(
              Code.number(arguments.length),
              new TypeInsnNode(Opcodes.ANEWARRAY, ClassPool.OBJECT)));
      for (int i = 0; i < arguments.length; i++) {
        code.add(list(op(Opcodes.DUP), Code.number(i), spill.load(i), op(Opcodes.AASTORE)));
      }
      method.instructions.insertBefore(call, code);
    }
    call.desc = "([" + ANY + ")L" + call.owner + ";";
    call.name = call.owner.endsWith("Set") ? "set" : "map";
    call.owner = Code.RUNTIME + "OrderedTables";
    call.itf = false;
  }

  private InsnList report(AbstractInsnNode operand, String name, String type) {
    return list(operand, new LdcInsnNode(where), hook("HashOrder", name, "(" + type + TEXT + ")V"));
  }

  private static MethodInsnNode one(String name) {
    return hook("HashOrder", name, "(" + ANY + ")V");
  }
}
