package org.longshot.desmoj.internal.rewrite;

import static org.longshot.desmoj.internal.rewrite.Code.SPAN;
import static org.longshot.desmoj.internal.rewrite.Code.hook;
import static org.longshot.desmoj.internal.rewrite.Code.list;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
 * Proves, within one method, that the result of a call goes unseen into a return or into the
 * scheduler, and marks that path for {@code Draws}. Boxing, casts, locals, the constructor of
 * {@code TimeSpan} and the arithmetic of {@code Computed} may lie between; any other use breaks the
 * proof.
 */
final class SampleFlow {
  private static final Set<String> CARRIERS =
      Set.of("D", "J", "Ljava/lang/Double;", "Ljava/lang/Long;", "Ljava/lang/Number;", SPAN);
  private static final Set<String> BOXES =
      Set.of("java/lang/Double", "java/lang/Long", "java/lang/Number");
  private static final Set<String> CONVERSIONS =
      Set.of("doubleValue()D", "longValue()J", "valueOf(D)", "valueOf(J)");

  private static final Set<String> FUNCTIONS = Set.of("exp", "log", "log1p", "sqrt", "pow");
  private static final Map<Integer, String> OPERATORS =
      Map.of(
          Opcodes.DADD, "add",
          Opcodes.DSUB, "subtract",
          Opcodes.DMUL, "multiply",
          Opcodes.DDIV, "divide",
          Opcodes.DNEG, "negate");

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
    Map<AbstractInsnNode, List<Flow>> paths =
        !sources.isEmpty() && (returnsNumber || schedules) ? prove(sources) : Map.of();
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      List<Flow> flows = paths.get(instruction);
      if (flows != null) {
        mark(flows, instruction, siteNumbers.getAsInt());
      } else if (calls && returnsNumber && Code.isReturn(instruction)) {
        method.instructions.insertBefore(instruction, hook("Draws", "forget", "()V"));
      }
    }
  }

  /** For each return or scheduling call that has any, the calls whose results it may take. */
  private Map<AbstractInsnNode, List<Flow>> prove(List<MethodInsnNode> sources) {
    try {
      new Analyzer<>(uses).analyze(owner, method);
    } catch (AnalyzerException e) {
      return Map.of();
    }
    Map<AbstractInsnNode, List<Flow>> paths = new HashMap<>();
    Map<AbstractInsnNode, Integer> followedOperands = new HashMap<>();
    for (MethodInsnNode source : sources) {
      Flow flow = new Flow(source);
      AbstractInsnNode sink = follow(source, flow);
      // Of two samples that meet in a sum, the first is followed and the other is given.
      if (sink != null
          && onceEach(source, sink)
          && flow.arithmetic.stream()
              .allMatch(
                  use ->
                      followedOperands.getOrDefault(use.user(), use.operand()) == use.operand())) {
        flow.arithmetic.forEach(use -> followedOperands.put(use.user(), use.operand()));
        paths.computeIfAbsent(sink, key -> new ArrayList<>()).add(flow);
      }
    }
    return paths;
  }

  private @Nullable AbstractInsnNode follow(@Nullable AbstractInsnNode producer, Flow flow) {
    Uses.Use use = producer == null ? null : uses.only(producer);
    if (producer == null || use == null) {
      return null;
    }
    flow.shared |= uses.shared(producer);
    AbstractInsnNode user = use.user();
    if (!flow.passed.add(user)) {
      return null;
    }
    if (Code.isReturn(user)) {
      return carries(method.desc) ? user : null;
    }
    if (user.getOpcode() == Opcodes.CHECKCAST || user.getOpcode() == Opcodes.L2D) {
      return follow(user, flow);
    }
    if (arithmetic(user) != null) {
      flow.arithmetic.add(use);
      return follow(user, flow);
    }
    if (!(user instanceof MethodInsnNode call)) {
      return null;
    }
    String signature = call.name + call.desc.replaceFirst("\\)L.*", ")");
    if (BOXES.contains(call.owner) && CONVERSIONS.contains(signature)) {
      return follow(call, flow);
    }
    if (call.owner.equals(Code.SIMULATOR + "TimeSpan") && call.name.equals("<init>")) {
      return use.operand() == 1 ? follow(uses.allocationOf(call), flow) : null;
    }
    return isSchedule(call) && use.operand() == Type.getArgumentCount(call.desc) ? call : null;
  }

  /** The method of {@code Computed} that can replace an instruction, if any. */
  private static @Nullable String arithmetic(AbstractInsnNode instruction) {
    if (instruction instanceof MethodInsnNode call) {
      return call.owner.equals("java/lang/Math") && FUNCTIONS.contains(call.name)
          ? call.name
          : null;
    }
    return OPERATORS.get(instruction.getOpcode());
  }

  /** Whether the sink cannot run twice for one run of the source, as it could in a loop. */
  private boolean onceEach(AbstractInsnNode source, AbstractInsnNode sink) {
    InsnList code = method.instructions;
    int from = code.indexOf(source);
    int to = code.indexOf(sink);
    List<LabelNode> entries = new ArrayList<>();
    method.tryCatchBlocks.forEach(block -> entries.add(block.handler));
    for (int i = to + 1; i < code.size(); i++) {
      entries.addAll(targets(code.get(i)));
    }
    if (entries.stream().map(code::indexOf).anyMatch(i -> i <= to)) {
      // The sink lies in a loop, so a jump past the source could bring an old value to it.
      for (int i = 0; i < from; i++) {
        entries.addAll(targets(code.get(i)));
      }
    }
    return from < to && entries.stream().map(code::indexOf).noneMatch(i -> i > from && i < to);
  }

  private void mark(List<Flow> flows, AbstractInsnNode sink, int site) {
    InsnList code = method.instructions;
    Set<Uses.Use> steps = new LinkedHashSet<>();
    for (Flow flow : flows) {
      String keep = flow.shared ? "keepContinuous" : "keep";
      code.insertBefore(flow.source, hook("Draws", "forget", "()V"));
      code.insert(flow.source, list(Code.number(site), hook("Draws", keep, "(I)V")));
      steps.addAll(flow.arithmetic);
    }
    for (Uses.Use step : steps) {
      String name = Objects.requireNonNull(arithmetic(step.user()));
      boolean two = name.equals("pow") || !(FUNCTIONS.contains(name) || name.equals("negate"));
      if (two) {
        code.insertBefore(step.user(), Code.number(step.operand() == 0 ? 1 : 0));
      }
      code.insertBefore(step.user(), Code.number(site));
      code.set(step.user(), hook("Computed", name, two ? "(DDZI)D" : "(DI)D"));
    }
    code.insertBefore(sink, list(Code.number(site), hook("Draws", "give", "(I)V")));
    if (!Code.isReturn(sink)) {
      code.insertBefore(
          sink, list(Code.op(Opcodes.DUP), hook("Draws", "offer", "(" + SPAN + ")V")));
    }
  }

  /** Whether a call takes a uniform or normal number from a generator. */
  private boolean generates(MethodInsnNode call) {
    if (call.name.equals("random") && call.owner.matches("java/lang/(Strict)?Math")) {
      return true;
    }
    return call.desc.equals("()D")
        && call.name.matches("next(Double|Gaussian)")
        && (pool.is(call.owner, "java/util/random/RandomGenerator")
            || pool.is(call.owner, Code.DIST + "UniformRandomGenerator"));
  }

  private boolean isSource(MethodInsnNode call) {
    if (!ClassPool.inHost(owner) && generates(call)) {
      return true;
    }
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

  /** The way of one call's result. */
  private static final class Flow {
    final MethodInsnNode source;
    final List<Uses.Use> arithmetic = new ArrayList<>();
    final Set<AbstractInsnNode> passed = new HashSet<>();

    /** Whether another value may take its place on the way. */
    boolean shared;

    Flow(MethodInsnNode source) {
      this.source = source;
    }
  }
}
