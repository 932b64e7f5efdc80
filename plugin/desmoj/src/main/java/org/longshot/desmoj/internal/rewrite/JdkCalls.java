package org.longshot.desmoj.internal.rewrite;

import static org.longshot.desmoj.internal.rewrite.Code.ANY;
import static org.longshot.desmoj.internal.rewrite.Code.hook;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Puts a barrier before each call into the JDK. A method counts as changing its receiver and all
 * its arguments unless it is listed here as doing less.
 */
final class JdkCalls {
  /** Classes whose objects hold no state, and whose methods change no argument but for arrays. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "java/lang/(Object|String|CharSequence|(Strict)?Math|Number|Boolean|Character|Byte|Short"
              + "|Integer|Long|Float|Double|Class|Enum|Record|Comparable|Throwable|\\w*Exception"
              + "|\\w*Error|System|Thread|Runnable)"
              + "|java/util/(Objects|Optional\\w*|Comparator|Observer|Locale|TimeZone|UUID|Random"
              + "|random/\\w+|concurrent/TimeUnit|regex/Pattern|stream/Collectors?)"
              + "|java/(math|time|net)/.*|java/io/File");

  /** By its name, a method that only asks its receiver, or has it make something new. */
  private static final Pattern ASKING =
      Pattern.compile("(get|is|has|new|to)[A-Z].*|equals|hashCode|size|length|item|clone");

  private static final String BUILDERS = "java/lang/StringBu";
  private static final String STREAMS = "java/util/stream/";

  private static final Set<String> FILLS_ARRAY =
      Set.of("getChars", "getBytes", "toChars", "nextBytes", "toArray", "copyInto", "drainTo");
  private static final Set<String> READS =
      Set.of(
          "size",
          "isEmpty",
          "contains",
          "containsAll",
          "containsKey",
          "containsValue",
          "get",
          "getFirst",
          "getLast",
          "peek",
          "peekFirst",
          "peekLast",
          "element",
          "elementAt",
          "firstElement",
          "lastElement",
          "first",
          "last",
          "firstKey",
          "lastKey",
          "firstEntry",
          "lastEntry",
          "floor",
          "ceiling",
          "higher",
          "lower",
          "floorKey",
          "ceilingKey",
          "higherKey",
          "lowerKey",
          "floorEntry",
          "ceilingEntry",
          "higherEntry",
          "lowerEntry",
          "indexOf",
          "lastIndexOf",
          "iterator",
          "listIterator",
          "descendingIterator",
          "spliterator",
          "stream",
          "elements",
          "keys",
          "forEach",
          "keySet",
          "values",
          "entrySet",
          "subList",
          "headMap",
          "tailMap",
          "subMap",
          "headSet",
          "tailSet",
          "subSet",
          "descendingMap",
          "navigableKeySet",
          "toArray",
          "copyInto",
          "toString",
          "equals",
          "hashCode",
          "clone",
          "getKey",
          "getValue",
          "getProperty",
          "comparator",
          "empty",
          "countObservers",
          "hasChanged");
  private static final Set<String> STEPS =
      Set.of("next", "previous", "nextElement", "hasNext", "hasPrevious", "hasMoreElements");
  private static final Set<String> APPENDS =
      Set.of("add", "addLast", "addElement", "offer", "offerLast");
  private static final Set<String> AT_ENDS =
      Set.of(
          "addFirst",
          "offerFirst",
          "push",
          "pop",
          "poll",
          "pollFirst",
          "pollLast",
          "pollFirstEntry",
          "pollLastEntry",
          "removeFirst",
          "removeLast");
  private static final Set<String> BY_KEY =
      Set.of(
          "put",
          "putIfAbsent",
          "remove",
          "replace",
          "merge",
          "compute",
          "computeIfAbsent",
          "computeIfPresent");
  private static final Pattern READING_UTILITY =
      Pattern.compile(
          "unmodifiable.*|synchronized.*|empty.*|singleton.*|min|max|frequency|binarySearch|asList"
              + "|copyOf.*|toString|deepToString|equals|deepEquals|hashCode|stream|nCopies|disjoint");
  private static final List<String> CONTAINERS =
      List.of(
          "java/lang/Iterable",
          "java/util/Map",
          "java/util/Map$Entry",
          "java/util/Iterator",
          "java/util/Enumeration",
          "java/util/Dictionary");

  private final ClassPool pool;
  private final MethodNode method;
  private final boolean buildersAreFresh;
  private final boolean streamsAreFresh;

  JdkCalls(ClassPool pool, MethodNode method, boolean suspends) {
    this.pool = pool;
    this.method = method;
    this.buildersAreFresh = !suspends && !obtains(BUILDERS);
    this.streamsAreFresh = !suspends && !obtains(STREAMS);
  }

  void apply() {
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction instanceof MethodInsnNode call) {
        String owner = pool.jdkOwner(call);
        if (owner != null) {
          guard(call, owner);
        }
      } else if (instruction.getOpcode() == Opcodes.ARETURN && suppliesContainer()) {
        // As in Collectors.toCollection(() -> existing), where the JDK fills what it is handed.
        method.instructions.insertBefore(
            instruction, Code.list(Code.op(Opcodes.DUP), one("change")));
      }
    }
  }

  /** Guards only the calls that set a field or an element, or invoke a method, by reflection. */
  void applyToReflection() {
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction instanceof MethodInsnNode call
          && call.owner.startsWith("java/lang/reflect/")
          && call.name.matches("set(?!Accessible).*|invoke")) {
        guard(call, call.owner);
      }
    }
  }

  private void guard(MethodInsnNode call, String owner) {
    Type[] arguments = Type.getArgumentTypes(call.desc);
    Code.Spill spill = new Code.Spill(arguments, method.maxLocals);
    boolean container = isContainer(owner);
    InsnList barrier = new InsnList();
    if (call.getOpcode() != Opcodes.INVOKESTATIC && !call.name.equals("<init>")) {
      barrier.add(container ? beforeContainer(call, owner, spill) : beforeOther(call, owner));
    }
    for (int i = 0; i < arguments.length; i++) {
      String change = changeToArgument(call, owner, container, arguments[i], i);
      if (change != null) {
        barrier.add(Code.list(spill.load(i), one(change)));
      }
    }
    if (barrier.size() > 0) {
      barrier.insert(spill.store());
      barrier.add(spill.reload());
      method.instructions.insertBefore(call, barrier);
    }
  }

  private InsnList beforeContainer(MethodInsnNode call, String owner, Code.Spill spill) {
    String name = call.name;
    boolean map = pool.is(owner, "java/util/Map") || pool.is(owner, "java/util/Dictionary");
    boolean takesObject = call.desc.startsWith("(L");
    boolean takesOne = takesObject && Type.getArgumentCount(call.desc) == 1;
    if (map && (name.equals("get") || name.equals("getOrDefault"))) {
      return two("lookup", spill, ANY);
    }
    if (READS.contains(name)) {
      return new InsnList();
    }
    if (map && takesObject && BY_KEY.contains(name)) {
      return two("keyed", spill, ANY);
    }
    if (takesOne && APPENDS.contains(name)) {
      return two("add", spill, ANY);
    }
    if (takesOne && name.equals("remove")) {
      return two("remove", spill, ANY);
    }
    if (name.equals("add") && call.desc.startsWith("(I")) {
      return two("insert", spill, "I");
    }
    if (name.equals("set") && call.desc.startsWith("(I")) {
      return two("indexed", spill, "I");
    }
    if (STEPS.contains(name)) {
      return receiver(name.startsWith("has") ? "peek" : "step");
    }
    boolean atEnd = AT_ENDS.contains(name) || name.equals("remove") && call.desc.startsWith("()L");
    return receiver(atEnd ? "ends" : "rearrange");
  }

  private InsnList beforeOther(MethodInsnNode call, String owner) {
    if (isHarmless(owner) || isBuilder(owner) && buildersAreFresh) {
      return new InsnList();
    }
    if (owner.equals("java/util/Observable") && !call.name.matches("(add|delete)Observers?")) {
      // The clock sets its flag and clears it again within one call.
      return call.owner.equals(Code.SIMULATOR + "SimClock") ? new InsnList() : receiver("shallow");
    }
    return receiver(ASKING.matcher(call.name).matches() ? "change" : "operate");
  }

  private boolean isHarmless(String type) {
    return HARMLESS.matcher(type).matches() || streamsAreFresh && type.startsWith(STREAMS);
  }

  private @Nullable String changeToArgument(
      MethodInsnNode call, String owner, boolean container, Type type, int index) {
    if (type.getSort() < Type.ARRAY) {
      return null;
    }
    if (owner.equals("java/lang/reflect/Field") || owner.endsWith("FieldUpdater")) {
      return index == 0 && !call.name.equals("get") ? "reflect" : null;
    }
    if (call.name.equals("arraycopy")) {
      return index == 2 ? "shallow" : null;
    }
    if (owner.equals("java/util/Collections") || owner.equals("java/util/Arrays")) {
      boolean changed = index == 0 && !READING_UTILITY.matcher(call.name).matches();
      return !changed ? null : type.getSort() == Type.ARRAY ? "shallow" : "rearrange";
    }
    if (pool.is(type.getInternalName(), "java/io/Flushable")) {
      return "change";
    }
    if (owner.startsWith(STREAMS)) {
      // A stream uses up the streams and spliterators that it is made from.
      String name = type.getInternalName();
      boolean source =
          name.startsWith("java/util/Spliterator") || name.startsWith(STREAMS) && !isHarmless(name);
      return source ? "change" : null;
    }
    if (container
        || owner.equals("java/io/PrintStream")
        || isBuilder(owner)
        || HARMLESS.matcher(owner).matches()
        || owner.startsWith("java/util/function/")
        || owner.equals("java/util/Observable")) {
      return FILLS_ARRAY.contains(call.name) ? "change" : null;
    }
    boolean harmless = isHarmless(type.getInternalName());
    return harmless && !type.getDescriptor().equals(ANY) ? null : "change";
  }

  private boolean isContainer(String type) {
    return CONTAINERS.stream().anyMatch(kind -> pool.is(type, kind));
  }

  private boolean suppliesContainer() {
    Type result = Type.getReturnType(method.desc);
    return method.name.startsWith("lambda$")
        && result.getSort() == Type.OBJECT
        && isContainer(result.getInternalName());
  }

  /** Whether the method can get hold of a builder or stream that it did not make itself. */
  private boolean obtains(String family) {
    boolean obtains = method.desc.contains(family);
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof FieldInsnNode field) {
        obtains |= field.desc.contains(family);
      } else if (instruction instanceof MethodInsnNode call) {
        boolean makes = family.equals(STREAMS) ? pool.inJdk(call.owner) : isBuilder(call.owner);
        obtains |= !makes && call.desc.contains(family);
      } else if (instruction instanceof TypeInsnNode type) {
        obtains |= type.getOpcode() != Opcodes.NEW && type.desc.contains(family);
      }
    }
    return obtains;
  }

  private static boolean isBuilder(String type) {
    return type.startsWith(BUILDERS);
  }

  private static InsnList receiver(String barrier) {
    return Code.list(Code.op(Opcodes.DUP), one(barrier));
  }

  private static MethodInsnNode one(String barrier) {
    return hook("Calls", barrier, "(" + ANY + ")V");
  }

  private static InsnList two(String barrier, Code.Spill spill, String second) {
    return Code.list(
        Code.op(Opcodes.DUP), spill.load(0), hook("Calls", barrier, "(" + ANY + second + ")V"));
  }
}
