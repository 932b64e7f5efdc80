package org.longshot.desmoj.internal.rewrite;

import static org.longshot.desmoj.internal.rewrite.Code.ANY;
import static org.longshot.desmoj.internal.rewrite.Code.NOTE;
import static org.longshot.desmoj.internal.rewrite.Code.RUNTIME;
import static org.longshot.desmoj.internal.rewrite.Code.SIMULATOR;
import static org.longshot.desmoj.internal.rewrite.Code.TEXT;
import static org.longshot.desmoj.internal.rewrite.Code.hook;
import static org.longshot.desmoj.internal.rewrite.Code.list;
import static org.longshot.desmoj.internal.rewrite.Code.op;
import static org.longshot.desmoj.internal.rewrite.Code.self;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Spares DESMO-J the work that no model can notice. Its collections give way to ones that need no
 * search and are cheap to save, and names and trace notes are put together only when they are read.
 * A model that names one of the fields in question, in its code or in a string, keeps DESMO-J's
 * own.
 */
final class Shortcuts {
  private static final String NAMED = SIMULATOR + "NamedObject";
  private static final String ENTITY = SIMULATOR + "Entity";

  private static final String TRACE = "generateTraceForScheduling";
  private static final Set<String> TRACING = Set.of(TRACE, "currentlySendTraceNotes");

  /** The last three are the stand-in's. */
  private static final List<Swap> SWAPS =
      List.of(
          new Swap("Schedulable", "_schedule", "ShortList"),
          new Swap("Entity", "_myQueues", "ShortList"),
          new Swap("EventTreeList", "eTreeList", "NoteList"),
          new Swap("QueueListStandard", "queuelist", "EntityList"),
          new Swap("QueueList", "timemap", "Stays"),
          new Swap("EventList", "pendingNotes", "NoteList"),
          new Swap("Line", "members", "EntityList"),
          new Swap("Line", "entered", "Sequence"));

  private final ClassPool pool;
  private final Inquiry model;
  private final ClassNode type;

  Shortcuts(ClassPool pool, Inquiry model, ClassNode type) {
    this.pool = pool;
    this.model = model;
    this.type = type;
  }

  void apply() {
    mark("longshotDefinesEquality", ENTITY, Set.of("equals", "hashCode"));
    if (!type.name.startsWith(SIMULATOR)) {
      mark("longshotDefinesTracing", SIMULATOR + "Schedulable", TRACING);
      return;
    }
    for (FieldNode field : type.fields) {
      Swap swap = swapOf(type.name, field.name);
      if (swap != null && !isInterface(field.desc)) {
        field.desc = "L" + swap.type() + ";";
        field.signature = null;
      }
    }
    if (type.name.equals(ENTITY)) {
      addField("longshotPlaces", "I");
      addField("longshotStays", ANY);
    } else if (type.name.equals(NAMED) && defersNames()) {
      addField("longshotNumber", "I");
    }
    for (MethodNode method : type.methods) {
      swapCollections(method);
      if (method.instructions.size() > 0) {
        patch(method);
      }
    }
  }

  private void patch(MethodNode method) {
    String owner = type.name.substring(SIMULATOR.length());
    if (type.name.equals(NAMED) && !method.name.startsWith("<") && defersNames()) {
      method.instructions.insert(list(self(), numbering("complete")));
    }
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction instanceof MethodInsnNode call) {
        switch (owner + ":" + call.name) {
          case "Schedulable:registeredName", "Schedulable:numbered" -> deferName(method, call);
          case "Scheduler:setTime" -> reportRetiming(method, call);
          case "EventTreeList:isEmpty" -> placeWithoutSearch(method, call);
          case "SimClock:setChanged", "SimClock:notifyObservers" -> skipUnobserved(method, call);
          default -> {
            if (call.name.equals(TRACE) && method.name.equals("schedule")) {
              skipUntraced(method, call);
            }
          }
        }
      } else if (instruction instanceof FieldInsnNode field
          && field.getOpcode() == Opcodes.PUTSTATIC
          && field.name.equals("timeObjectsCreated")
          && field.getPrevious().getOpcode() == Opcodes.ICONST_1) {
        // Each write would have the journal record the static fields of its class.
        skip(
            method,
            field.getPrevious(),
            field,
            list(new FieldInsnNode(Opcodes.GETSTATIC, field.owner, field.name, field.desc)),
            Opcodes.IFNE);
      }
    }
  }

  /** A method that reads such a field uses no other collection of the field's class. */
  private void swapCollections(MethodNode method) {
    for (AbstractInsnNode instruction : method.instructions) {
      if (!(instruction instanceof FieldInsnNode field)) {
        continue;
      }
      Swap swap = swapOf(field.owner, field.name);
      if (swap == null) {
        continue;
      }
      if (field.getOpcode() == Opcodes.PUTFIELD) {
        MethodInsnNode constructor = (MethodInsnNode) field.getPrevious();
        constructor.owner = swap.type();
        ((TypeInsnNode) constructor.getPrevious().getPrevious()).desc = swap.type();
      }
      if (!isInterface(field.desc)) {
        redirect(method, Type.getType(field.desc).getInternalName(), swap.type());
        field.desc = "L" + swap.type() + ";";
      }
    }
  }

  private static void redirect(MethodNode method, String former, String type) {
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof MethodInsnNode call
          && call.getOpcode() == Opcodes.INVOKEVIRTUAL
          && call.owner.equals(former)) {
        call.owner = type;
      }
    }
  }

  private static boolean isInterface(String descriptor) {
    return descriptor.equals("Ljava/util/List;");
  }

  private @Nullable Swap swapOf(String owner, String field) {
    for (Swap swap : SWAPS) {
      if (swap.field.equals(field) && pool.is(owner, SIMULATOR + swap.owner)) {
        return model.names(field) ? null : swap;
      }
    }
    return null;
  }

  private boolean defersNames() {
    return !model.names("_myName")
        && !model.names("registeredName")
        && !model.names("getDeclaredFields");
  }

  private void deferName(MethodNode method, MethodInsnNode call) {
    if (!defersNames()) {
      return;
    }
    MethodInsnNode chained = WriteBarrier.chainedConstructor(method);
    String takes = "(" + ANY + TEXT + ")" + TEXT;
    method.instructions.set(call, hook("Numbering", chained == null ? "next" : "reserve", takes));
    if (chained != null) {
      method.instructions.insert(chained, list(self(), numbering("assign")));
    }
  }

  private static MethodInsnNode numbering(String name) {
    return hook("Numbering", name, "(L" + NAMED + ";)V");
  }

  private void reportRetiming(MethodNode method, MethodInsnNode call) {
    if (call.owner.equals(SIMULATOR + "EventNote")) {
      MethodInsnNode report = hook("EventLists", "retiming", "(" + NOTE + "L" + type.name + ";)V");
      method.instructions.insertBefore(
          call, list(op(Opcodes.DUP2), op(Opcodes.POP), self(), report));
    }
  }

  /**
   * DESMO-J asks whether the list is empty when it has told the note's parties, and then searches.
   */
  private void placeWithoutSearch(MethodNode method, MethodInsnNode call) {
    Swap swap = swapOf(type.name, "eTreeList");
    if (swap != null && method.name.equals("insert") && call.owner.equals(type.name)) {
      LabelNode search = new LabelNode();
      method.instructions.insertBefore(
          call.getPrevious(),
          list(
              self(),
              new FieldInsnNode(Opcodes.GETFIELD, type.name, swap.field, "L" + swap.type() + ";"),
              new VarInsnNode(Opcodes.ALOAD, 1),
              new MethodInsnNode(Opcodes.INVOKEVIRTUAL, swap.type(), "place", "(" + NOTE + ")Z"),
              new JumpInsnNode(Opcodes.IFEQ, search),
              op(Opcodes.RETURN),
              search));
    }
  }

  /** The one call takes nothing, and the other a field. */
  private static void skipUnobserved(MethodNode method, MethodInsnNode call) {
    AbstractInsnNode first = call.getPrevious();
    if (Type.getArgumentCount(call.desc) == 1) {
      first = first instanceof FieldInsnNode ? first.getPrevious().getPrevious() : call;
    }
    if (first.getOpcode() == Opcodes.ALOAD) {
      InsnList observed =
          list(self(), hook("ClockObservers", "exist", "(Ljava/util/Observable;)Z"));
      skip(method, first, call, observed, Opcodes.IFEQ);
    }
  }

  /** DESMO-J works out the time and the words for a trace note before it asks if it traces. */
  private void skipUntraced(MethodNode method, MethodInsnNode call) {
    Frame<BasicValue>[] frames;
    try {
      frames = new Analyzer<>(new BasicInterpreter()).analyze(type.name, method);
    } catch (AnalyzerException e) {
      throw new IllegalStateException(e);
    }
    int first = method.instructions.indexOf(call);
    while (frames[first].getStackSize() > 0) {
      first--;
    }
    String takes = "(L" + SIMULATOR + "ModelComponent;)Z";
    InsnList traces = list(self(), hook("Visibility", "mayTrace", takes));
    skip(method, method.instructions.get(first), call, traces, Opcodes.IFEQ);
  }

  private static void skip(
      MethodNode method, AbstractInsnNode first, AbstractInsnNode last, InsnList test, int jump) {
    LabelNode end = new LabelNode();
    test.add(new JumpInsnNode(jump, end));
    method.instructions.insertBefore(first, test);
    method.instructions.insert(last, end);
  }

  /** Lets a class below {@code parent} say that it has a method of one of these names. */
  private void mark(String question, String parent, Set<String> names) {
    if (type.methods.stream().anyMatch(method -> names.contains(method.name))
        && pool.is(type.name, parent)) {
      int access = Opcodes.ACC_PROTECTED | Opcodes.ACC_SYNTHETIC;
      MethodNode answer = new MethodNode(access, question, "()Z", null, null);
      answer.instructions.add(list(op(Opcodes.ICONST_1), op(Opcodes.IRETURN)));
      answer.maxLocals = 1;
      answer.maxStack = 1;
      type.methods.add(answer);
    }
  }

  private void addField(String name, String descriptor) {
    int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC | Opcodes.ACC_TRANSIENT;
    type.fields.add(new FieldNode(access, name, descriptor, null, null));
  }

  /** A field of the host, and the class of the runtime whose object it gets. */
  private record Swap(String owner, String field, String substitute) {
    String type() {
      return RUNTIME + substitute;
    }
  }
}
