package org.longshot.cli.internal.start;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;

import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The class that {@code LambdaMetafactory} would make for one lambda or method reference. */
final class LambdaClass {
  private static final String FACTORY = "get$Lambda";
  private static final String SINGLETON = "INSTANCE";
  private static final Type OBJECT = Type.getType(Object.class);

  /** The wrapper of each primitive type, by {@link Type#getSort}. */
  private static final List<String> WRAPPERS =
      List.of(
          "Void", "Boolean", "Character", "Byte", "Short", "Integer", "Float", "Long", "Double");

  private static final String PRIMITIVES = "VZCBSIFJD";

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final InvokeDynamicInsnNode site;
  private final Type self;
  private final Type[] captured;
  private final Method constructor;

  /** Makes the class, as a member of a nest, so that it may call the lambda's private body. */
  LambdaClass(String name, String nest, InvokeDynamicInsnNode site) {
    this.site = site;
    self = Type.getObjectType(name);
    captured = Type.getArgumentTypes(site.desc);
    constructor = new Method("<init>", Type.VOID_TYPE, captured);
    writer.visit(
        Opcodes.V17,
        ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC,
        name,
        null,
        OBJECT.getInternalName(),
        new String[] {Type.getReturnType(site.desc).getInternalName()});
    writer.visitNestHost(nest);
    addConstructor();
    addFactory();
    addMethod();
    writer.visitEnd();
  }

  /** Whether an instruction makes a lambda that is not serializable and has one method. */
  static boolean replaces(InvokeDynamicInsnNode site) {
    return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        && site.bsm.getName().equals("metafactory")
        && ((Handle) site.bsmArgs[1]).getTag() != Opcodes.H_INVOKESPECIAL;
  }

  byte[] bytes() {
    return writer.toByteArray();
  }

  /** What takes the place of the instruction. */
  MethodInsnNode call() {
    return new MethodInsnNode(Opcodes.INVOKESTATIC, self.getInternalName(), FACTORY, site.desc);
  }

  private void addConstructor() {
    GeneratorAdapter code = method(ACC_PRIVATE, constructor);
    code.loadThis();
    code.invokeConstructor(OBJECT, new Method("<init>", "()V"));
    for (int i = 0; i < captured.length; i++) {
      writer.visitField(ACC_PRIVATE | ACC_FINAL, field(i), captured[i].getDescriptor(), null, null);
      code.loadThis();
      code.loadArg(i);
      code.putField(self, field(i), captured[i]);
    }
    end(code);
  }

  /** A lambda that captures nothing has one instance. */
  private void addFactory() {
    if (captured.length == 0) {
      writer.visitField(
          ACC_PRIVATE | ACC_STATIC | ACC_FINAL | ACC_SYNTHETIC,
          SINGLETON,
          self.getDescriptor(),
          null,
          null);
      GeneratorAdapter initialiser = method(ACC_STATIC, new Method("<clinit>", "()V"));
      construct(initialiser);
      initialiser.putStatic(self, SINGLETON, self);
      end(initialiser);
    }
    GeneratorAdapter code = method(ACC_STATIC, new Method(FACTORY, site.desc));
    if (captured.length == 0) {
      code.getStatic(self, SINGLETON, self);
    } else {
      construct(code);
    }
    end(code);
  }

  private void construct(GeneratorAdapter code) {
    code.newInstance(self);
    code.dup();
    code.loadArgs();
    code.invokeConstructor(self, constructor);
  }

  private void addMethod() {
    Type erased = (Type) site.bsmArgs[0];
    Handle body = (Handle) site.bsmArgs[1];
    Type declared = (Type) site.bsmArgs[2];
    Type owner = Type.getObjectType(body.getOwner());
    boolean creates = body.getTag() == Opcodes.H_NEWINVOKESPECIAL;
    int receivers = creates || body.getTag() == Opcodes.H_INVOKESTATIC ? 0 : 1;
    GeneratorAdapter code = method(ACC_PUBLIC, new Method(site.name, erased.getDescriptor()));
    if (creates) {
      code.newInstance(owner);
      code.dup();
    }
    for (int i = 0; i < captured.length; i++) {
      code.loadThis();
      code.getField(self, field(i), captured[i]);
    }
    Type[] given = erased.getArgumentTypes();
    for (int i = 0; i < given.length; i++) {
      int place = captured.length + i - receivers;
      Type wanted = place < 0 ? owner : Type.getArgumentTypes(body.getDesc())[place];
      code.loadArg(i);
      convert(code, given[i], declared.getArgumentTypes()[i]);
      convert(code, declared.getArgumentTypes()[i], wanted);
    }
    code.visitMethodInsn(
        opcode(body), body.getOwner(), body.getName(), body.getDesc(), body.isInterface());
    if (erased.getReturnType().getSort() != Type.VOID) {
      convert(code, creates ? owner : Type.getReturnType(body.getDesc()), declared.getReturnType());
    }
    end(code);
  }

  private static int opcode(Handle body) {
    return switch (body.getTag()) {
      case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
      case Opcodes.H_INVOKEVIRTUAL -> Opcodes.INVOKEVIRTUAL;
      case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
      default -> Opcodes.INVOKESPECIAL;
    };
  }

  /** Widens, boxes, unboxes or casts the value on the stack. */
  private static void convert(GeneratorAdapter code, Type from, Type to) {
    if (from.equals(to)) {
      return;
    }
    if (isPrimitive(from) && isPrimitive(to)) {
      code.cast(from, to);
    } else if (isPrimitive(from)) {
      Type boxed = unwrapped(to, from);
      code.cast(from, boxed);
      code.valueOf(boxed);
    } else if (isPrimitive(to)) {
      Type unboxed = unwrapped(from, to);
      code.unbox(unboxed);
      code.cast(unboxed, to);
    } else {
      code.checkCast(to);
    }
  }

  /** The class that boxes a primitive type. */
  static Type wrapper(Type primitive) {
    return Type.getObjectType("java/lang/" + WRAPPERS.get(primitive.getSort()));
  }

  /** The primitive type of a wrapper, and {@code otherwise} for any other class. */
  private static Type unwrapped(Type type, Type otherwise) {
    int sort = WRAPPERS.indexOf(type.getInternalName().replace("java/lang/", ""));
    return sort < 0 ? otherwise : Type.getType(PRIMITIVES.substring(sort, sort + 1));
  }

  private static boolean isPrimitive(Type type) {
    return type.getSort() < Type.ARRAY;
  }

  private static String field(int number) {
    return "arg$" + (number + 1);
  }

  private GeneratorAdapter method(int access, Method method) {
    return new GeneratorAdapter(access, method, null, null, writer);
  }

  private static void end(GeneratorAdapter code) {
    code.returnValue();
    code.endMethod();
  }
}
