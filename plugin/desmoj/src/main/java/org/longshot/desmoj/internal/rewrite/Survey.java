package org.longshot.desmoj.internal.rewrite;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * What must be known of a model's classes as a whole before the first is rewritten: which methods
 * may suspend a process, whether or not they say so, and which parts of DESMO-J it uses at all.
 */
public final class Survey {
  private static final String SUSPENSION = "co/paralleluniverse/fibers/SuspendExecution";
  private static final int CLASS_TAG = 7;
  private static final int MOST_CLASSES = 4_000;
  private static final List<String> LIBRARIES =
      List.of(
          "org/apache/",
          "org/junit/",
          "org/assertj/",
          "org/hamcrest/",
          "org/opentest4j/",
          "io/cucumber/",
          "com/google/",
          "com/fasterxml/",
          "org/slf4j/",
          "ch/qos/",
          "org/jfree/",
          "org/objectweb/",
          "org/jdom",
          "org/dom4j/",
          "org/w3c/",
          "org/xml/",
          "org/json/",
          "org/yaml/",
          "com/thoughtworks/",
          "com/opencsv/",
          "picocli/",
          "com/beust/",
          "org/reflections/",
          "io/github/classgraph/",
          "nonapi/io/github/",
          "javassist/",
          "net/bytebuddy/",
          "org/javatuples/",
          "javax/",
          "jakarta/",
          "groovy",
          "org/codehaus/",
          "kotlin/",
          "scala/");

  private final ClassPool pool;
  private final Set<String> classes = new TreeSet<>();
  private final Set<String> hostCalls = new HashSet<>();
  private final Set<String> named = new HashSet<>();
  private final Set<String> declared = new HashSet<>();

  /** For each name and descriptor, the classes whose method of that signature may suspend. */
  private final Map<String, Set<String>> suspending = new HashMap<>();

  /** Reads the classes that the given ones refer to, directly or not, libraries aside. */
  public Survey(ClassPool pool, Collection<String> roots) {
    this.pool = pool;
    List<Call> calls = new ArrayList<>();
    Deque<String> open = new ArrayDeque<>(roots);
    while (!open.isEmpty() && classes.size() < MOST_CLASSES) {
      String name = open.remove();
      if (!classes.contains(name) && isModelClass(name)) {
        ClassReader reader = pool.reader(name);
        if (reader != null) {
          classes.add(name);
          open.addAll(mentionedClasses(reader));
          collect(reader, calls);
        }
      }
    }
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Call call : calls) {
        if (suspendsInModel(call.owner(), call.name(), call.descriptor())
            || saysThatItSuspends(call.owner(), call.name(), call.descriptor())) {
          grew |=
              suspending
                  .computeIfAbsent(call.callerSignature(), key -> new HashSet<>())
                  .add(call.caller());
        }
      }
    }
  }

  /** The same findings, for a pool with more classes. */
  Survey over(ClassPool larger) {
    Survey copy = new Survey(larger, List.of());
    copy.hostCalls.addAll(hostCalls);
    copy.named.addAll(named);
    copy.declared.addAll(declared);
    copy.suspending.putAll(suspending);
    return copy;
  }

  /** The binary names of the model's classes. */
  public List<String> classNames() {
    return classes.stream().map(name -> name.replace('/', '.')).toList();
  }

  /** Whether a class belongs to a library, and not to the model or its host. */
  public static boolean inLibrary(String name) {
    return ClassPool.shared(name) || LIBRARIES.stream().anyMatch(name::startsWith);
  }

  boolean isModelClass(String name) {
    return !ClassPool.inHost(name) && !inLibrary(name) && !pool.inJdk(name);
  }

  /** Whether the model uses a method or field of this name on one of DESMO-J's classes. */
  boolean uses(String method) {
    return hostCalls.contains(method);
  }

  /** Whether the model has this string, or uses such a member of DESMO-J or of {@code Class}. */
  boolean names(String member) {
    return named.contains(member);
  }

  /** Whether any of the model's classes declares a method of this signature. */
  boolean declares(String signature) {
    return declared.contains(signature);
  }

  /** Whether any of the model's methods of this signature may suspend. */
  boolean anySuspends(String signature) {
    return suspending.containsKey(signature);
  }

  /** Whether a call may reach a method of the model that suspends. */
  boolean suspendsInModel(String owner, String name, String descriptor) {
    if (name.equals("<init>") || owner.startsWith(Code.RUNTIME)) {
      return false;
    }
    for (String type : suspending.getOrDefault(name + descriptor, Set.of())) {
      if (pool.is(type, owner) || pool.is(owner, type) || pool.isInterface(owner)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the method that a call names is declared to suspend. */
  boolean saysThatItSuspends(String owner, String name, String descriptor) {
    if (name.equals("<init>") || owner.startsWith(Code.RUNTIME)) {
      return name.equals("suspend");
    }
    ClassPool.Declaration target = pool.inJdk(owner) ? null : pool.resolve(owner, name, descriptor);
    return target != null
        && target.method().exceptions.contains(SUSPENSION)
        && !target.owner().startsWith("co/paralleluniverse/");
  }

  private void collect(ClassReader reader, List<Call> calls) {
    ClassNode type = new ClassNode();
    reader.accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    for (MethodNode method : type.methods) {
      String signature = method.name + method.desc;
      declared.add(signature);
      for (AbstractInsnNode instruction : method.instructions) {
        collectName(instruction);
        if (instruction instanceof MethodInsnNode call) {
          calls.add(new Call(type.name, signature, call.owner, call.name, call.desc));
        } else if (instruction instanceof InvokeDynamicInsnNode lambda
            && MethodReferences.isLambda(lambda)) {
          Handle body = (Handle) lambda.bsmArgs[1];
          calls.add(
              new Call(
                  Type.getReturnType(lambda.desc).getInternalName(),
                  lambda.name + lambda.bsmArgs[0],
                  body.getOwner(),
                  body.getName(),
                  body.getDesc()));
        } else {
          if (instruction instanceof FieldInsnNode field && inHostClass(field.owner)) {
            hostCalls.add(field.name);
          }
          continue;
        }
        Call latest = calls.get(calls.size() - 1);
        if (inHostClass(latest.owner())) {
          hostCalls.add(latest.name());
        }
      }
    }
  }

  private void collectName(AbstractInsnNode instruction) {
    if (instruction instanceof LdcInsnNode constant && constant.cst instanceof String text) {
      named.add(text);
    } else if (instruction instanceof FieldInsnNode field
        && ClassPool.inHost(pool.declarerOf(field.owner, field.name))) {
      named.add(field.name);
    } else if (instruction instanceof MethodInsnNode call
        && (ClassPool.inHost(call.owner) || call.owner.equals("java/lang/Class"))) {
      named.add(call.name);
    }
  }

  private boolean inHostClass(String owner) {
    return pool.is(owner, Code.SIMULATOR + "ModelComponent");
  }

  static List<String> mentionedClasses(ClassReader reader) {
    List<String> names = new ArrayList<>();
    char[] buffer = new char[reader.getMaxStringLength()];
    for (int i = 1; i < reader.getItemCount(); i++) {
      int offset = reader.getItem(i);
      if (offset > 0 && reader.readByte(offset - 1) == CLASS_TAG) {
        names.add(reader.readUTF8(offset, buffer));
      }
    }
    return names;
  }

  /** A call; a lambda counts as a call from its interface's method to its body. */
  private record Call(
      String caller, String callerSignature, String owner, String name, String descriptor) {}
}
