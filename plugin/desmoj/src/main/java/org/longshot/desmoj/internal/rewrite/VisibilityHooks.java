package org.longshot.desmoj.internal.rewrite;

import static org.longshot.desmoj.internal.rewrite.Code.ANY;
import static org.longshot.desmoj.internal.rewrite.Code.NOTE;
import static org.longshot.desmoj.internal.rewrite.Code.SIMULATOR;
import static org.longshot.desmoj.internal.rewrite.Code.list;
import static org.longshot.desmoj.internal.rewrite.Code.op;

import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Tells {@code Visibility} wherever knowledge of pending times can flow to the model. All of it
 * comes from a note's time, from the order of a list of notes, or from the text of a trace.
 */
final class VisibilityHooks {
  /** DESMO-J's methods that use the notes of an event or entity and give away nothing of them. */
  private static final Set<String> DISCREET =
      Set.of("isScheduled", "cancel", "addEventNote", "removeEventNote");

  private final ClassPool pool;
  private final String owner;
  private final MethodNode method;
  private final InsnList code;

  VisibilityHooks(ClassPool pool, String owner, MethodNode method) {
    this.pool = pool;
    this.owner = owner;
    this.method = method;
    this.code = method.instructions;
  }

  void apply() {
    if (HostPatches.keepsTheList(pool, owner)) {
      return;
    }
    boolean inHost = ClassPool.inHost(owner);
    for (AbstractInsnNode instruction : code.toArray()) {
      if (instruction instanceof FieldInsnNode field && field.getOpcode() == Opcodes.GETFIELD) {
        hookField(field, inHost);
      } else if (instruction instanceof MethodInsnNode call) {
        hookNotes(call);
        if (inHost && call.name.matches("currentlySend(Trace|Debug)Notes")) {
          code.insert(call, list(op(Opcodes.DUP), hook("tracing", "Z")));
        } else if (!inHost) {
          hookReflection(call);
        }
      }
    }
    // DESMO-J hands this method the time, whether or not it traces.
    if (!inHost && method.name.equals("generateTraceForScheduling")) {
      code.insert(list(op(Opcodes.ICONST_1), hook("tracing", "Z")));
    }
  }

  private void hookField(FieldInsnNode field, boolean inHost) {
    boolean ownNotes = field.name.equals("_schedule") && declaredBy(field, "Schedulable");
    if (!inHost && (ownNotes || field.name.equals("evList") && declaredBy(field, "Scheduler"))) {
      code.insert(field, hook("listsExposed", ""));
    } else if (ownNotes && !DISCREET.contains(method.name)) {
      code.insert(field, list(op(Opcodes.DUP), hook("orderRead", "Ljava/util/List;")));
    }
  }

  private void hookNotes(MethodInsnNode call) {
    if (call.owner.equals(SIMULATOR + "EventNote") && call.name.equals("getTime")) {
      if (!method.name.equals("processNextEventNote")) {
        code.insertBefore(call, list(op(Opcodes.DUP), hook("timeRead", NOTE)));
      }
    } else if (call.owner.startsWith(SIMULATOR) && pool.is(call.owner, HostPatches.EVENT_LIST)) {
      if (call.name.equals("insertAfter") || call.name.equals("insertBefore")) {
        code.insertBefore(call, list(op(Opcodes.DUP2), op(Opcodes.POP), hook("timeRead", NOTE)));
      } else if (call.name.equals("insert") && !method.name.equals("switchEventList")) {
        code.insertBefore(call, op(Opcodes.DUP_X1));
        code.insert(call, hook("inserted", NOTE));
      }
    }
  }

  /** Each of these leaves its first operand, a member or a class, below one more or none. */
  private void hookReflection(MethodInsnNode call) {
    if (!call.owner.startsWith("java/lang/")) {
      return;
    }
    if (call.name.equals("trySetAccessible")) {
      code.insertBefore(call, list(op(Opcodes.DUP), hook("opened", ANY)));
    } else if (call.name.equals("setAccessible") || call.name.equals("privateLookupIn")) {
      code.insertBefore(call, list(op(Opcodes.DUP2), op(Opcodes.POP), hook("opened", ANY)));
    }
  }

  private boolean declaredBy(FieldInsnNode field, String type) {
    return pool.declarerOf(field.owner, field.name).equals(SIMULATOR + type);
  }

  private static MethodInsnNode hook(String name, String parameters) {
    return Code.hook("Visibility", name, "(" + parameters + ")V");
  }
}
