package org.longshot.desmoj.internal.rewrite;

import static org.longshot.desmoj.internal.rewrite.Code.SPAN;
import static org.longshot.desmoj.internal.rewrite.Code.hook;
import static org.longshot.desmoj.internal.rewrite.Code.list;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/**
 * Proves, within one method, that the result of a call goes unchanged and unseen into a return or
 * into the scheduler, and marks that path for {@code Draws}. Boxing, casts, locals and the
 * constructor of {@code TimeSpan} may lie between; any other use breaks the proof.
 */
final class SampleFlow {
  private static final Set<String> CARRIERS =
      Set.of("D", "J", "Ljava/lang/Double;", "Ljava/lang/Long;", "Ljava/lang/Number;", SPAN);
  private static final Set<String> BOXES =
      Set.of("java/lang/Double", "java/lang/Long", "java/lang/Number");
  private static final Set<String> CONVERSIONS =
      Set.of("doubleValue()D", "longValue()J", "valueOf(D)", "valueOf(J)");

  private final ClassPool pool;
  private final Inquiry model;
  private final String owner;
  private final MethodNode method;
  private final Uses uses = new Uses();

  SampleFlow(ClassPool pool, Inquiry model, String owner, MethodNode method) {
    this.pool = pool;
    this.model = model;
    this.owner = owner;
    this.method = method;
  }

  /** Whether DESMO-J's methods of this name put their last argument on the event list. */
  static boolean schedules(String name) {
    return name.equals("schedule") || name.equals("hold") || name.equals("activate");
  }

  void apply(IntSupplier siteNumbers) {
    boolean inHost = ClassPool.inHost(owner);
    if (inHost && schedules(method.name)) {
      // These read their samples for the trace; HostPatches vouches for them.
      return;
    }
    boolean returnsNumber = !inHost && carries(method.desc);
    List<MethodInsnNode> sources = new ArrayList<>();
    boolean calls = false;
    boolean schedules = false;
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof MethodInsnNode call) {
        calls = true;
        schedules |= isSchedule(call);
        if (isSource(call)) {
          sources.add(call);
        }
      }
    }
    Map<AbstractInsnNode, MethodInsnNode> paths =
        !sources.isEmpty() && (returnsNumber || schedules) ? prove(sources) : Map.of();
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      MethodInsnNode source = paths.get(instruction);
      if (source != null) {
        mark(source, instruction, siteNumbers.getAsInt());
      } else if (calls && returnsNumber && Code.isReturn(instruction)) {
        method.instructions.insertBefore(instruction, hook("Draws", "forget", "()V"));
      }
    }
  }

  /** For each return or scheduling call that has one, the call whose result it takes. */
  private Map<AbstractInsnNode, MethodInsnNode> prove(List<MethodInsnNode> sources) {
    try {
      new Analyzer<>(uses).analyze(owner, method);
    } catch (AnalyzerException e) {
      return Map.of();
    }
    Map<AbstractInsnNode, MethodInsnNode> paths = new HashMap<>();
    for (MethodInsnNode source : sources) {
      AbstractInsnNode sink = follow(source);
      if (sink != null && onceEach(source, sink)) {
        paths.put(sink, source);
      }
    }
    return paths;
  }

  private @Nullable AbstractInsnNode follow(@Nullable AbstractInsnNode producer) {
    Uses.Use use = producer == null ? null : uses.only(producer);
    if (use == null) {
      return null;
    }
    AbstractInsnNode user = use.user();
    if (Code.isReturn(user)) {
      return carries(method.desc) ? user : null;
    }
    if (user.getOpcode() == Opcodes.CHECKCAST || user.getOpcode() == Opcodes.L2D) {
      return follow(user);
    }
    if (!(user instanceof MethodInsnNode call)) {
      return null;
    }
    String signature = call.name + call.desc.replaceFirst("\\)L.*", ")");
    if (BOXES.contains(call.owner) && CONVERSIONS.contains(signature)) {
      return follow(call);
    }
    if (call.owner.equals(Code.SIMULATOR + "TimeSpan") && call.name.equals("<init>")) {
      return use.operand() == 1 ? follow(uses.allocationOf(call)) : null;
    }
    return isSchedule(call) && use.operand() == Type.getArgumentCount(call.desc) ? call : null;
  }

  /** Whether the sink cannot run twice for one run of the source, as it could in a loop. */
  private boolean onceEach(AbstractInsnNode source, AbstractInsnNode sink) {
    InsnList code = method.instructions;
    int from = code.indexOf(source);
    int to = code.indexOf(sink);
    List<LabelNode> entries = new ArrayList<>();
    method.tryCatchBlocks.forEach(block -> entries.add(block.handler));
    for (int i = 0; i < code.size(); i++) {
      if (i < from || i > to) {
        entries.addAll(targets(code.get(i)));
      }
    }
    return from < to && entries.stream().map(code::indexOf).noneMatch(i -> i > from && i < to);
  }

  private void mark(MethodInsnNode source, AbstractInsnNode sink, int site) {
    InsnList code = method.instructions;
    code.insertBefore(source, hook("Draws", "forget", "()V"));
    code.insert(source, list(Code.number(site), hook("Draws", "keep", "(I)V")));
    code.insertBefore(sink, list(Code.number(site), hook("Draws", "give", "(I)V")));
    if (!Code.isReturn(sink)) {
      code.insertBefore(
          sink, list(Code.op(Opcodes.DUP), hook("Draws", "offer", "(" + SPAN + ")V")));
    }
  }

  private boolean isSource(MethodInsnNode call) {
    if (!carries(call.desc) || pool.inJdk(call.owner)) {
      return false;
    }
    ClassPool.Declaration target = pool.resolve(call.owner, call.name, call.desc);
    if (target == null) {
      return false;
    }
    if (!ClassPool.inHost(target.owner())) {
      return !ClassPool.inHost(owner);
    }
    return HostPatches.samples(pool, call) && !Code.has(method, Opcodes.ACC_BRIDGE)
        || call.name.equals("sampleTimeSpan");
  }

  private boolean isSchedule(MethodInsnNode call) {
    if (!schedules(call.name) || !call.desc.contains(SPAN + ")")) {
      return false;
    }
    ClassPool.Declaration target = pool.resolve(call.owner, call.name, call.desc);
    return target != null
        && target.owner().startsWith("desmoj/core/")
        && !model.declares(call.name, call.desc);
  }

  private static boolean carries(String methodDescriptor) {
    return CARRIERS.contains(Type.getReturnType(methodDescriptor).getDescriptor());
  }

  private static List<LabelNode> targets(AbstractInsnNode instruction) {
    List<LabelNode> labels = new ArrayList<>();
    if (instruction instanceof JumpInsnNode jump) {
      labels.add(jump.label);
    } else if (instruction instanceof TableSwitchInsnNode table) {
      labels.addAll(table.labels);
      labels.add(table.dflt);
    } else if (instruction instanceof LookupSwitchInsnNode lookup) {
      labels.addAll(lookup.labels);
      labels.add(lookup.dflt);
    }
    return labels;
  }
}
