package org.longshot.cli.internal.start;

import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A record's {@code equals} and {@code hashCode} as plain code. The hash codes are the JDK's, so
 * hash tables keep their order.
 */
final class RecordMethods {
  private static final Type OBJECT = Type.getType(Object.class);
  private static final Type OBJECTS = Type.getObjectType("java/util/Objects");

  private RecordMethods() {}

  /** Whether an instruction is the body of one of the two methods. */
  static boolean replaces(InvokeDynamicInsnNode site) {
    return site.bsm.getOwner().equals("java/lang/runtime/ObjectMethods")
        && !site.name.equals("toString");
  }

  /** What takes the place of the method that holds this instruction. */
  static MethodNode spelledOut(MethodNode old, InvokeDynamicInsnNode site) {
    MethodNode method = new MethodNode(old.access, old.name, old.desc, null, null);
    GeneratorAdapter code = new GeneratorAdapter(method, old.access, old.name, old.desc);
    Type record = (Type) site.bsmArgs[0];
    List<Handle> fields = Arrays.stream(site.bsmArgs).skip(2).map(Handle.class::cast).toList();
    if (site.name.equals("equals")) {
      writeEquals(code, record, fields);
    } else {
      writeHashCode(code, record, fields);
    }
    code.returnValue();
    return method;
  }

  private static void writeEquals(GeneratorAdapter code, Type record, List<Handle> fields) {
    Label different = code.newLabel();
    code.loadArg(0);
    code.instanceOf(record);
    code.ifZCmp(GeneratorAdapter.EQ, different);
    for (Handle field : fields) {
      code.loadThis();
      Type type = read(code, record, field);
      code.loadArg(0);
      code.checkCast(record);
      read(code, record, field);
      if (type.equals(OBJECT)) {
        code.invokeStatic(OBJECTS, new Method("equals", Type.BOOLEAN_TYPE, pair(type)));
        code.ifZCmp(GeneratorAdapter.EQ, different);
      } else {
        code.invokeStatic(helper(type), new Method("compare", Type.INT_TYPE, pair(type)));
        code.ifZCmp(GeneratorAdapter.NE, different);
      }
    }
    code.push(true);
    code.returnValue();
    code.mark(different);
    code.getDelegate().visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    code.push(false);
  }

  private static void writeHashCode(GeneratorAdapter code, Type record, List<Handle> fields) {
    code.push(0);
    for (Handle field : fields) {
      code.push(31);
      code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
      code.loadThis();
      Type type = read(code, record, field);
      code.invokeStatic(helper(type), new Method("hashCode", Type.INT_TYPE, new Type[] {type}));
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    }
  }

  /** Reads a field, and returns the type that {@link #helper}'s methods take it as. */
  private static Type read(GeneratorAdapter code, Type record, Handle field) {
    Type type = Type.getType(field.getDesc());
    code.getField(record, field.getName(), type);
    return type.getSort() < Type.ARRAY ? type : OBJECT;
  }

  /** The class whose static methods compare and hash a type. */
  private static Type helper(Type type) {
    return type.equals(OBJECT) ? OBJECTS : LambdaClass.wrapper(type);
  }

  private static Type[] pair(Type type) {
    return new Type[] {type, type};
  }
}
