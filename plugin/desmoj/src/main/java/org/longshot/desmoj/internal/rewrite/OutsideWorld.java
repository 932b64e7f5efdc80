package org.longshot.desmoj.internal.rewrite;

import static org.longshot.desmoj.internal.rewrite.Code.ANY;
import static org.longshot.desmoj.internal.rewrite.Code.TEXT;
import static org.longshot.desmoj.internal.rewrite.Code.hook;
import static org.longshot.desmoj.internal.rewrite.Code.list;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Guards the calls by which a model reaches beyond its own objects: output is silenced, the clock
 * is replaced, reads are watched, and what cannot be made sound is refused if it ever runs.
 */
final class OutsideWorld {
  private static final List<Forbidden> FORBIDDEN =
      List.of(
          new Forbidden(
              "java/lang/Thread\\.(start.*|of.*)|java/util/Timer\\.<init>|javax/swing/Timer\\.start"
                  + "|java/util/concurrent/(Executors|ForkJoin.*|.*Executor(Service)?)\\..*"
                  + "|java/util/concurrent/CompletableFuture\\..*Async"
                  + "|java/util/.*\\.parallel(Stream)?",
              "starts a thread, whose state cannot be saved. Use a SimProcess or an event"),
          new Forbidden(
              "java/lang/Object\\.wait", "waits for another thread. Use passivate() or an event"),
          new Forbidden(
              "java/net/(\\w*Socket|http/\\w+)\\..*|java/net/URL\\.openConnection"
                  + "|java/nio/channels/\\w*(Socket|Datagram)Channel\\..*|java/sql/DriverManager\\..*",
              "opens a connection, whose other end cannot be restored. Take it out of the model"),
          new Forbidden(
              "java/lang/(ProcessBuilder\\.start|Runtime\\.exec)",
              "starts a program, whose effects cannot be undone. Take it out of the model"),
          new Forbidden(
              "java/lang/(System\\.exit|Runtime\\.(exit|halt))",
              "ends the JVM. To end a run, stop the experiment instead"),
          new Forbidden(
              "java/lang/(Inheritable)?ThreadLocal\\.(get|set)",
              "keeps state in a ThreadLocal, which cannot be saved. Use a field"));
  private static final Set<String> WRITERS =
      Set.of(
          "java/io/FileOutputStream.<init>",
          "java/io/FileWriter.<init>",
          "java/io/PrintStream.<init>",
          "java/io/PrintWriter.<init>",
          "java/util/Formatter.<init>",
          "java/nio/file/Files.newBufferedWriter",
          "java/nio/file/Files.newOutputStream",
          "java/nio/file/Files.write",
          "java/nio/file/Files.writeString");
  private static final Set<String> FILE_NAMES =
      Set.of(TEXT, "Ljava/io/File;", "Ljava/nio/file/Path;");
  private static final List<String> INPUTS =
      List.of(
          "java/io/InputStream",
          "java/io/Reader",
          "java/io/DataInput",
          "java/util/Scanner",
          "java/nio/channels/Channel");

  private final ClassPool pool;
  private final MethodNode method;
  private final String where;
  private final boolean inModel;
  private final boolean inHost;

  OutsideWorld(ClassPool pool, String owner, MethodNode method, boolean inModel) {
    this.pool = pool;
    this.method = method;
    this.where = owner.replace('/', '.') + "." + method.name;
    this.inModel = inModel;
    this.inHost = ClassPool.inHost(owner);
  }

  void apply() {
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction instanceof FieldInsnNode field
          && field.owner.equals("java/lang/System")
          && !field.name.equals("in")) {
        field.owner = Code.RUNTIME + "Silence";
        field.name = "STREAM";
      } else if (instruction instanceof MethodInsnNode call) {
        String target = pool.jdkOwner(call);
        if (target != null) {
          guard(call, target, target + "." + call.name);
        }
      }
    }
  }

  private void guard(MethodInsnNode call, String target, String member) {
    InsnList code = method.instructions;
    Type[] arguments = Type.getArgumentTypes(call.desc);
    Code.Spill spill = new Code.Spill(arguments, method.maxLocals);
    if (WRITERS.contains(member)
        && arguments.length > 0
        && FILE_NAMES.contains(arguments[0].getDescriptor())) {
      code.insertBefore(call, spill.store());
      code.insertBefore(
          call,
          list(
              spill.load(0),
              hook("Silence", "sink", "(" + arguments[0] + ")" + arguments[0]),
              Code.store(arguments[0], spill.local(0))));
      code.insertBefore(call, spill.reload());
    } else if (isNoise(call, member)) {
      Code.drop(method, call);
    } else if (reads(call, target)) {
      code.insertBefore(call, spill.store());
      code.insertBefore(
          call,
          list(
              Code.op(Opcodes.DUP),
              new LdcInsnNode(where),
              hook("Hazards", "read", "(" + ANY + TEXT + ")V")));
      code.insertBefore(call, spill.reload());
    } else if (!inHost && !replaceClock(call, member)) {
      forbid(call, member);
    }
  }

  private void forbid(MethodInsnNode call, String member) {
    // A library's thread-local values are caches.
    if (inModel || !member.contains("ThreadLocal.")) {
      for (Forbidden rule : FORBIDDEN) {
        if (rule.members().matcher(member).matches()) {
          method.instructions.insertBefore(call, Code.refuse(where + " " + rule.reason() + "."));
          return;
        }
      }
    }
  }

  private boolean replaceClock(MethodInsnNode call, String member) {
    if (!call.desc.startsWith("()") || !inModel) {
      return false;
    }
    InsnList code = method.instructions;
    LdcInsnNode place = new LdcInsnNode(where);
    if (member.equals("java/util/Date.<init>")) {
      code.insertBefore(call, list(place, hook("WallClock", "millis", "(" + TEXT + ")J")));
      call.desc = "(J)V";
      return true;
    }
    if (member.startsWith("java/time/") && call.name.equals("now")) {
      String clock = "Ljava/time/Clock;";
      code.insertBefore(call, list(place, hook("WallClock", "clock", "(" + TEXT + ")" + clock)));
      call.desc = "(" + clock + call.desc.substring(1);
      return true;
    }
    String replacement =
        switch (member) {
          case "java/lang/System.currentTimeMillis", "java/time/Clock.millis" -> "millis";
          case "java/lang/System.nanoTime" -> "nanos";
          case "java/util/Calendar.getInstance" -> "calendar";
          default -> null;
        };
    if (replacement != null) {
      boolean hasReceiver = call.getOpcode() != Opcodes.INVOKESTATIC;
      code.insertBefore(call, list(Code.op(hasReceiver ? Opcodes.POP : Opcodes.NOP), place));
      code.set(call, hook("WallClock", replacement, "(" + TEXT + call.desc.substring(1)));
    }
    return replacement != null;
  }

  private boolean reads(MethodInsnNode call, String target) {
    return call.getOpcode() != Opcodes.INVOKESTATIC
        && !call.name.equals("<init>")
        && !call.name.equals("close")
        && INPUTS.stream().anyMatch(input -> pool.is(target, input));
  }

  private static boolean isNoise(MethodInsnNode call, String member) {
    return call.desc.endsWith(")V")
        && (member.startsWith("java/util/logging/Logger.")
            || member.equals("java/lang/System$Logger.log")
            || member.equals("java/lang/System.setOut")
            || member.equals("java/lang/System.setErr")
            || member.equals("java/lang/Thread.sleep")
            || call.name.equals("printStackTrace") && call.desc.equals("()V"));
  }

  private record Forbidden(Pattern members, String reason) {
    Forbidden(String members, String reason) {
      this(Pattern.compile(members), reason);
    }
  }
}
