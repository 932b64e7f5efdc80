package org.longshot.desmoj.internal.rewrite;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.longshot.ModelException;
import org.longshot.desmoj.internal.memory.Nature;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.JSRInlinerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Runs the passes over a class, once for all the workers of a model. */
public final class Rewriter {
  private static final List<String> COMMON =
      List.of(
          "Scheduler",
          "SimProcess",
          "Entity",
          "Model",
          "Schedulable",
          "ExternalEvent",
          "Event",
          "ModelComponent",
          "Reportable",
          "EventNote",
          "TimeSpan",
          "QueueBased",
          "Queue",
          "ProcessQueue");

  private final ClassPool pool;
  private final Survey survey;
  private final Consumer<String> warnings;
  private final Map<String, Optional<byte[]>> rewritten = new ConcurrentHashMap<>();
  private final Map<String, Optional<byte[]>> untouched = new ConcurrentHashMap<>();
  private final HostCache cache;

  /** Tells apart the classes of one name. */
  private final UnaryOperator<String> keys;

  /** Creates a rewriter that tells {@code warnings} of suspicious code. */
  public Rewriter(ClassPool pool, Survey survey, Consumer<String> warnings) {
    this(pool, survey, warnings, HostCache.of(pool));
  }

  Rewriter(ClassPool pool, Survey survey, Consumer<String> warnings, HostCache cache) {
    this(pool, survey, warnings, cache, UnaryOperator.identity());
  }

  private Rewriter(
      ClassPool pool,
      Survey survey,
      Consumer<String> warnings,
      HostCache cache,
      UnaryOperator<String> keys) {
    this.keys = keys;
    this.cache = cache;
    this.pool = pool;
    this.survey = survey;
    this.warnings = warnings;
  }

  /** A rewriter for one generation of the classes that a model defines by itself. */
  public Rewriter over(ClassPool larger, int generation) {
    return new Rewriter(
        larger,
        survey.over(larger),
        warnings,
        cache,
        name -> pool.outline(name) == null ? name + "#" + generation : name);
  }

  /** Rewrites such a class. */
  public byte[] classFile(ClassReader reader, boolean untouchedCopy) {
    return rewriteOrRefuse(
        reader,
        type ->
            untouchedCopy ? takeOverSurroundings(type) : rewrite(type, new Inquiry(pool, survey)));
  }

  /** Begins to rewrite, on another thread, the large classes that every model will need. */
  public void workAhead() {
    // A failure here is met again, and reported, by the worker that needs the class.
    CompletableFuture.runAsync(() -> COMMON.forEach(name -> classFile(Code.SIMULATOR + name)));
  }

  /** The rewritten class file for an internal name, if the class exists. */
  public Optional<byte[]> classFile(String name) {
    return rewritten.computeIfAbsent(name, this::recallOrRewrite);
  }

  /**
   * The class file of a copy that runs as it would without Longshot, but for its random numbers,
   * its hash codes and its ways to the outside world.
   */
  public Optional<byte[]> untouchedFile(String name) {
    return untouched.computeIfAbsent(name, this::takeOverSurroundings);
  }

  /** What the model's own classes would be refused for, if the calls in question ever ran. */
  public List<String> refusals() {
    Set<String> reasons = new TreeSet<>();
    for (String name : survey.classNames()) {
      ClassNode type = read(Objects.requireNonNull(pool.reader(name.replace('.', '/'))));
      MethodReferences.apply(type);
      for (MethodNode method : type.methods) {
        new OutsideWorld(pool, type.name, method, true).apply();
        for (AbstractInsnNode instruction : method.instructions) {
          Code.refusal(instruction).ifPresent(reasons::add);
        }
      }
    }
    return List.copyOf(reasons);
  }

  private Optional<byte[]> recallOrRewrite(String name) {
    Inquiry inquiry = new Inquiry(pool, survey);
    byte[] bytes = cache.find(name, inquiry);
    ClassReader reader = bytes == null ? pool.reader(name) : null;
    if (reader != null) {
      bytes = rewriteOrRefuse(reader, type -> rewrite(type, inquiry));
      if (cache.keeps() && !survey.isModelClass(name)) {
        inquiry.noteLibraries(reader);
        cache.keep(name, bytes, inquiry);
      }
    }
    return Optional.ofNullable(bytes);
  }

  private Optional<byte[]> takeOverSurroundings(String name) {
    ClassReader reader = pool.reader(name);
    if (reader == null || name.startsWith("co/paralleluniverse/")) {
      return Optional.ofNullable(pool.bytes(name));
    }
    return Optional.of(rewriteOrRefuse(reader, this::takeOverSurroundings));
  }

  private byte[] takeOverSurroundings(ClassNode type) {
    boolean inModel = survey.isModelClass(type.name);
    MethodReferences.apply(type);
    Generators.wrapOwn(pool, type, inModel);
    for (MethodNode method : type.methods) {
      if (method.instructions.size() > 0) {
        Seeds.apply(pool, method);
        HostPatches.observe(type.name, method);
        takeOverSurroundings(type.name, method, inModel);
        LaunchHooks.apply(type.name, method, true);
      }
    }
    ClassShape.reparent(type);
    Subclasses.apply(type);
    if (pool.hasStatics(type)) {
      Initialisers.announce(type, classNumber(type.name));
    }
    return write(type);
  }

  private void takeOverSurroundings(String owner, MethodNode method, boolean inModel) {
    new Generators(pool, owner, method).apply(inModel, warnings);
    new OutsideWorld(pool, owner, method, inModel).apply();
    if (!ClassPool.inHost(owner)) {
      Polls.apply(method, inModel);
      Handlers.apply(method);
    }
  }

  private byte[] rewriteOrRefuse(ClassReader reader, Function<ClassNode, byte[]> passes) {
    String path = reader.getClassName();
    if (!ClassPool.inHost(path)) {
      ClassPool.requireRunnable(path, Objects.requireNonNull(pool.bytes(path)));
    }
    try {
      ClassNode type = read(reader);
      return Nature.isOutsideState(path) ? write(outsideState(type)) : passes.apply(type);
    } catch (ModelException e) {
      throw e;
    } catch (RuntimeException e) {
      String name = path.replace('/', '.');
      throw new ModelException("Longshot cannot rewrite the class " + name + ": " + e, e);
    }
  }

  private byte[] rewrite(ClassNode type, Inquiry inquiry) {
    MethodReferences.apply(type);
    ClassShape.overrideInherited(pool, type);
    new Shortcuts(pool, inquiry, type).apply();
    Generators.wrapOwn(pool, type, survey.isModelClass(type.name));
    for (MethodNode method : type.methods) {
      if (method.instructions.size() > 0) {
        rewrite(type.name, method, inquiry);
      }
    }
    ClassShape.reparent(type);
    Subclasses.apply(type);
    ClassShape.addRevert(pool, type);
    SeriesHooks.addBirth(type);
    if (pool.hasStatics(type)) {
      Initialisers.makeRepeatable(type, Initialisers.announce(type, classNumber(type.name)));
    }
    return write(type);
  }

  private void rewrite(String owner, MethodNode method, Inquiry inquiry) {
    boolean inModel = survey.isModelClass(owner);
    Predicate<MethodInsnNode> suspends =
        call -> inquiry.maySuspend(call.owner, call.name, call.desc);
    Seeds.apply(pool, method);
    new SampleFlow(pool, inquiry, owner, method).apply(cache::nextSite);
    if (inModel) {
      ComparisonHooks.apply(method, cache::nextSite);
    }
    new HostPatches(pool, inquiry, owner, method).apply();
    new VisibilityHooks(pool, owner, method).apply();
    SeriesHooks.apply(pool, owner, method, inModel);
    takeOverSurroundings(owner, method, inModel);
    // Events run on the scheduler's stack, which is never suspended.
    boolean resumable = !method.name.equals("processNextEventNote") && calls(method, suspends);
    new JdkCalls(pool, method, resumable).apply();
    new StaticUses(pool, owner, method, this::classNumber).apply();
    WriteBarrier.apply(pool, owner, method, this::classNumber);
    if (resumable) {
      Resumable.apply(owner, method, suspends);
    }
    LaunchHooks.apply(owner, method, false);
  }

  /** Reads a class with its stack map frames, which are computed if it is too old to have them. */
  private ClassNode read(ClassReader reader) {
    ClassNode type = new ClassNode();
    reader.accept(type, ClassReader.EXPAND_FRAMES);
    if ((type.version & 0xFFFF) >= Opcodes.V1_7) {
      return type;
    }
    type.version = Opcodes.V1_8;
    type.methods.replaceAll(Rewriter::withoutSubroutines);
    return read(new ClassReader(write(type)));
  }

  private static MethodNode withoutSubroutines(MethodNode method) {
    String[] exceptions = method.exceptions.toArray(String[]::new);
    MethodNode inlined =
        new JSRInlinerAdapter(
            null, method.access, method.name, method.desc, method.signature, exceptions);
    method.accept(inlined);
    return inlined;
  }

  private byte[] write(ClassNode type) {
    ClassWriter writer =
        new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
          @Override
          protected String getCommonSuperClass(String first, String second) {
            return pool.commonSupertype(first, second);
          }
        };
    type.accept(writer);
    return writer.toByteArray();
  }

  /** Such a class reports none of its own writes, but only what it does to others by reflection. */
  private ClassNode outsideState(ClassNode type) {
    MethodReferences.apply(type);
    for (MethodNode method : type.methods) {
      if (method.instructions.size() > 0 && !Loggers.silence(type.name, method)) {
        new OutsideWorld(pool, type.name, method, false).apply();
        new JdkCalls(pool, method, false).applyToReflection();
        new StaticUses(pool, type.name, method, this::classNumber).applyToReflection();
      }
    }
    Subclasses.apply(type);
    return type;
  }

  private int classNumber(String name) {
    return cache.classNumber(keys.apply(name));
  }

  private static boolean calls(MethodNode method, Predicate<MethodInsnNode> wanted) {
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof MethodInsnNode call && wanted.test(call)) {
        return true;
      }
    }
    return false;
  }
}
