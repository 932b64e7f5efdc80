package org.longshot.desmoj.internal.rewrite;

import static org.longshot.desmoj.internal.rewrite.Code.DIST;
import static org.longshot.desmoj.internal.rewrite.Code.NOTE;
import static org.longshot.desmoj.internal.rewrite.Code.SIMULATOR;
import static org.longshot.desmoj.internal.rewrite.Code.SPAN;
import static org.longshot.desmoj.internal.rewrite.Code.hook;
import static org.longshot.desmoj.internal.rewrite.Code.list;
import static org.longshot.desmoj.internal.rewrite.Code.op;
import static org.longshot.desmoj.internal.rewrite.Code.self;

import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** The places where Longshot hooks into DESMO-J itself, and into calls of it. */
final class HostPatches {
  static final String EVENT_LIST = SIMULATOR + "EventList";

  private final ClassPool pool;
  private final Inquiry model;
  private final String owner;
  private final MethodNode method;

  HostPatches(ClassPool pool, Inquiry model, String owner, MethodNode method) {
    this.pool = pool;
    this.model = model;
    this.owner = owner;
    this.method = method;
  }

  /** Whether a call samples a DESMO-J distribution. */
  static boolean samples(ClassPool pool, MethodInsnNode call) {
    return call.name.equals("sample")
        && call.desc.startsWith("()")
        && call.getOpcode() == Opcodes.INVOKEVIRTUAL
        && (pool.is(call.owner, DIST + "NumericalDist") || pool.is(call.owner, DIST + "BoolDist"));
  }

  /** The only hooks into an untouched host: where a run begins, and before each event. */
  static void observe(String owner, MethodNode method) {
    hookStart(owner, method);
    if (owner.equals(SIMULATOR + "Scheduler") && method.name.equals("processNextEventNote")) {
      method.instructions.insert(
          list(self(), hook("Recording", "beforeUntouchedEvent", "(L" + owner + ";)V")));
    }
  }

  private static void hookStart(String owner, MethodNode method) {
    if (owner.equals(SIMULATOR + "Experiment")
        && method.name.equals("start")
        && !method.desc.equals("()V")) {
      method.instructions.insert(list(self(), hook("Ends", "starting", "(L" + owner + ";)V")));
    }
  }

  void apply() {
    hookStart(owner, method);
    if (owner.startsWith(SIMULATOR)) {
      patchSimulator(owner.substring(SIMULATOR.length()) + "." + method.name);
    } else if (owner.startsWith(DIST) && pool.is(owner, DIST + "Distribution")) {
      patchDistribution();
    }
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction instanceof MethodInsnNode call) {
        patchCall(call);
      } else if (instruction instanceof FieldInsnNode field && setsUnit(field)) {
        method.instructions.insert(field, hook("Times", "unitSet", "()V"));
      }
    }
  }

  private boolean setsUnit(FieldInsnNode field) {
    return field.getOpcode() == Opcodes.PUTSTATIC
        && field.owner.equals(SIMULATOR + "TimeOperations")
        && field.desc.equals("Ljava/util/concurrent/TimeUnit;")
        && !method.name.equals(Initialisers.NAME);
  }

  private void patchSimulator(String member) {
    String own = "(L" + owner + ";)V";
    switch (member) {
      case "Experiment.proceed" -> replaceAfterGuards(hook("Library", "proceed", own));
      case "Experiment.stop" -> {
        if (method.desc.contains("ModelCondition")) {
          method.instructions.insert(hook("Library", "expectStopConditions", "()V"));
        }
      }
      case "SimProcess.start", "SimProcess.resume" ->
          Code.replaceBody(method, self(), hook("Processes", method.name, own));
      case "SimProcess.suspend" -> Code.replaceBody(method, hook("Processes", "suspend", "()V"));
      // Each process would keep its activator alive, and that one its own, back to time 0.
      case "SimProcess.setActivatedBy" -> {
        if (!model.uses("getActivatedBy")) {
          Code.replaceBody(method);
        }
      }
      case "SimProcess.getActivatedBy", "Model.getEntity", "Model.getEntities" -> {
        boolean used = member.startsWith("Model") ? listsEntities() : model.uses(method.name);
        if (!used) {
          method.instructions.insert(
              Code.refuse(
                  member
                      + " is called from a class that is loaded by name, which is not supported."));
        }
      }
      case "Entity.<init>" -> afterConstruction(hook("Arrivals", "created", own));
      case "ResourceDB.toHtmlString" ->
          // It is built for a debug note at every change, and nothing reads those.
          Code.replaceBody(method, new LdcInsnNode(""));
      case "QueueBased.<init>" -> afterConstruction(hook("Roots", "register", own));
      default -> {}
    }
  }

  /** Keeps the opening checks of a method, each of which warns and returns, and no more. */
  private void replaceAfterGuards(MethodInsnNode hook) {
    InsnList code = method.instructions;
    List<AbstractInsnNode> returns = Stream.of(code.toArray()).filter(Code::isReturn).toList();
    AbstractInsnNode last = returns.get(returns.size() - 2);
    while (last.getNext().getOpcode() < 0) {
      last = last.getNext();
    }
    while (last.getNext() != null) {
      code.remove(last.getNext());
    }
    code.add(list(self(), hook, op(Opcodes.RETURN)));
    method.tryCatchBlocks.clear();
    method.localVariables = null;
  }

  private void patchDistribution() {
    String takesOne = "(L" + DIST + "Distribution;)V";
    if (method.name.equals("<init>") && owner.equals(DIST + "Distribution")) {
      afterConstruction(hook("Roots", "register", takesOne));
    } else if (method.name.matches("(set|add|remove|change)(?!Seed).*")
        && !Code.has(method, Opcodes.ACC_STATIC)) {
      method.instructions.insert(list(self(), hook("Draws", "changed", takesOne)));
    }
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction instanceof FieldInsnNode field
          && field.getOpcode() == Opcodes.PUTFIELD
          && field.name.equals("nextGaussian")) {
        method.instructions.insert(field, list(self(), hook("Draws", "caching", takesOne)));
      }
    }
  }

  private void patchCall(MethodInsnNode call) {
    if (samples(pool, call) && !Code.has(method, Opcodes.ACC_BRIDGE)) {
      redirectSample(call);
    } else if (call.owner.startsWith(SIMULATOR) && pool.is(call.owner, EVENT_LIST)) {
      if (!keepsTheList(pool, owner)) {
        patchListCall(call);
      }
    } else if (owner.startsWith("desmoj/core/")) {
      patchInternalCall(call);
    }
  }

  private void patchListCall(MethodInsnNode call) {
    InsnList code = method.instructions;
    switch (call.name) {
      case "remove" -> code.insertBefore(call, list(op(Opcodes.DUP), delay("ended")));
      case "removeFirst" -> code.insert(call, list(op(Opcodes.DUP), delay("ended")));
      case "insert" -> {
        if (method.name.equals("scheduleNoPreempt") && method.desc.contains(SPAN + ")")) {
          int span = (Type.getArgumentsAndReturnSizes(method.desc) >> 2) - 1;
          code.insertBefore(call, op(Opcodes.DUP_X1));
          code.insert(
              call,
              list(
                  new VarInsnNode(Opcodes.ALOAD, span),
                  hook("Draws", "scheduled", "(" + NOTE + SPAN + ")V")));
        }
      }
      default -> {}
    }
  }

  private void patchInternalCall(MethodInsnNode call) {
    InsnList code = method.instructions;
    String member = call.owner.substring(call.owner.lastIndexOf('/') + 1) + "." + call.name;
    if (member.equals("Strand.parkAndUnpark") && method.name.equals("passivate")) {
      code.insert(call, hook("Processes", "suspend", "()V"));
      Code.drop(method, call);
    } else if (member.equals("CoroutineModel.createStrandFactory")
        || member.equals("SimStrandFactory.cleanUp")
        // All processes share one thread, and no restore would reach the state of Quasar's lock.
        || member.matches("ReentrantLock\\.(un)?lock") && call.owner.startsWith("co/")
        || member.equals("Properties.setProperty") && owner.equals(SIMULATOR + "Experiment")
        || member.equals("ReferenceMap.put") && !listsEntities()) {
      Code.drop(method, call);
    } else if (member.equals("ReferenceMap.<init>") && call.desc.equals("(II)V")) {
      // The map of all entities holds them weakly, so that its contents would depend on the
      // collector.
      code.insertBefore(call, list(op(Opcodes.POP), op(Opcodes.ICONST_0)));
    } else if (call.name.equals("sampleTimeSpan") && SampleFlow.schedules(method.name)) {
      code.insert(call, list(op(Opcodes.DUP), hook("Draws", "offer", "(" + SPAN + ")V")));
    }
  }

  private void redirectSample(MethodInsnNode call) {
    Type result = Type.getReturnType(call.desc);
    if (result.getSort() == Type.BOOLEAN) {
      method.instructions.set(call, hook("Draws", "sample", "(L" + DIST + "BoolDist;)Z"));
    } else {
      method.instructions.insert(
          call, new TypeInsnNode(Opcodes.CHECKCAST, result.getInternalName()));
      method.instructions.set(
          call, hook("Draws", "sample", "(L" + DIST + "NumericalDist;)Ljava/lang/Number;"));
    }
  }

  /** Calls a hook with the new object, in each constructor that does not delegate to another. */
  private void afterConstruction(MethodInsnNode hook) {
    MethodInsnNode chained = WriteBarrier.chainedConstructor(method);
    if (chained != null && !chained.owner.equals(owner)) {
      method.instructions.insert(chained, list(self(), hook));
    }
  }

  private boolean listsEntities() {
    return model.uses("getEntity") || model.uses("getEntities");
  }

  /** Whether a class is a note or an event list, and so reads times only to keep them in order. */
  static boolean keepsTheList(ClassPool pool, String owner) {
    String outermost = owner.contains("$") ? owner.substring(0, owner.indexOf('$')) : owner;
    return outermost.equals(SIMULATOR + "EventNote") || pool.is(outermost, EVENT_LIST);
  }

  private static MethodInsnNode delay(String name) {
    return hook("Delay", name, "(" + NOTE + ")V");
  }
}
