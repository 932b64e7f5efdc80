package org.longshot.desmoj.internal.rewrite;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Turns method references such as {@code list::add} into lambdas. The class that the JVM spins for
 * a method reference is not rewritten, so a call made from there would escape the other passes.
 */
public final class MethodReferences {
  private MethodReferences() {}

  /** How the names begin of the lambdas that stand for references to a method. */
  public static String bridgePrefix(String owner, String name, String descriptor) {
    return "lambda$"
        + (name.equals("<init>") ? "new" : name)
        + "$"
        + Integer.toHexString((owner + descriptor).hashCode())
        + "$";
  }

  static boolean isLambda(InvokeDynamicInsnNode instruction) {
    return instruction.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory");
  }

  /** Closes the ways by which a class as a whole could get past the passes over its methods. */
  static void apply(ClassNode type) {
    FileRoutes.reparent(type);
    for (MethodNode method : List.copyOf(type.methods)) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof InvokeDynamicInsnNode lambda && isLambda(lambda)) {
          Handle target = (Handle) lambda.bsmArgs[1];
          if (!target.getName().startsWith("lambda$")
              && target.getTag() != Opcodes.H_INVOKESPECIAL) {
            lambda.bsmArgs[1] = bridge(type, lambda, target);
          }
        }
      }
    }
  }

  private static Handle bridge(ClassNode type, InvokeDynamicInsnNode lambda, Handle target) {
    // A captured receiver must keep its exact type, which may be a subclass of the owner.
    Type[] captured = Type.getArgumentTypes(lambda.desc);
    MethodNode bridge =
        caller(
            Opcodes.ACC_PRIVATE,
            bridgePrefix(target.getOwner(), target.getName(), target.getDesc())
                + type.methods.size(),
            target,
            captured.length > 0 ? captured[0] : Type.getObjectType(target.getOwner()));
    type.methods.add(bridge);
    boolean inInterface = (type.access & Opcodes.ACC_INTERFACE) != 0;
    return new Handle(Opcodes.H_INVOKESTATIC, type.name, bridge.name, bridge.desc, inInterface);
  }

  /** A static method that does nothing but call a target, whose receiver it takes first. */
  static MethodNode caller(int access, String name, Handle target, Type receiver) {
    boolean constructs = target.getTag() == Opcodes.H_NEWINVOKESPECIAL;
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    if (!constructs && target.getTag() != Opcodes.H_INVOKESTATIC) {
      parameters.add(0, receiver);
    }
    Type[] types = parameters.toArray(Type[]::new);
    Type result =
        constructs ? Type.getObjectType(target.getOwner()) : Type.getReturnType(target.getDesc());
    MethodNode bridge =
        new MethodNode(
            access | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC,
            name,
            Type.getMethodDescriptor(result, types),
            null,
            null);
    if (constructs) {
      bridge.instructions.add(new TypeInsnNode(Opcodes.NEW, target.getOwner()));
      bridge.instructions.add(Code.op(Opcodes.DUP));
    }
    Code.Spill arguments = new Code.Spill(types, 0);
    bridge.instructions.add(arguments.reload());
    bridge.instructions.add(
        new MethodInsnNode(
            opcode(target),
            target.getOwner(),
            target.getName(),
            target.getDesc(),
            target.isInterface()));
    bridge.instructions.add(Code.op(result.getOpcode(Opcodes.IRETURN)));
    bridge.maxLocals = arguments.end();
    bridge.maxStack = arguments.end() + 2;
    return bridge;
  }

  private static int opcode(Handle target) {
    return switch (target.getTag()) {
      case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
      case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
      case Opcodes.H_NEWINVOKESPECIAL -> Opcodes.INVOKESPECIAL;
      default -> Opcodes.INVOKEVIRTUAL;
    };
  }
}
