package org.longshot.desmoj.internal.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Goes through the whole API of the JDK that runs the test, in search of a way to the disk. */
class FileRoutesTest {
  private static final Pattern TAKES_FILE =
      Pattern.compile("\\(.*L(java/io/File|java/nio/file/Path);.*\\).*");

  /** Members that take a file and only keep or compare its name. */
  private static final Pattern ONLY_NAME =
      Pattern.compile(
          "java/io/File\\.(<init>|compareTo).*|.*Filter\\.accept.*|java/lang/ProcessBuilder.*"
              + "|javax/xml/transform/stream/Stream(Result|Source)\\.(<init>|setSystemId).*");

  /** Where every change to the disk begins. */
  private static final Pattern WRITES =
      Pattern.compile(
          "java/io/FileOutputStream\\.<init>\\(Ljava/(io/File|lang/String);.*"
              + "|java/io/RandomAccessFile\\.<init>.*"
              + "|java/io/File\\.(delete|mkdir|create|rename|set).*"
              + "|java/nio/file/Files\\.(write|create|delete|move|copy|set|newOutput|newBufferedW).*"
              + "|java/nio/channels/FileChannel\\.open.*");

  /** It opens a RandomAccessFile to read, and deletes only in a mode that the guard takes out. */
  private static final String ZIP_READER = "java/util/zip/ZipFile$Source.";

  @Test
  void everyMemberThatTakesAFileIsGuardedOrOnlyKeepsItsName() throws IOException {
    List<Handle> members = new ArrayList<>();
    forEachClass(true, type -> members.addAll(api(type)));
    members.removeIf(member -> !TAKES_FILE.matcher(member.getDesc()).matches());
    assertThat(members).hasSizeGreaterThan(200);
    assertThat(members.stream().filter(member -> !isGuarded(member)).map(FileRoutesTest::name))
        .isNotEmpty()
        .allMatch(member -> ONLY_NAME.matcher(member).matches());
  }

  /** This finds those that take a name, or nothing at all. It follows no overriding methods. */
  @Test
  @Tag("slow")
  void everyMemberWhoseCodeLeadsToAWriteIsGuarded() throws IOException {
    Map<String, List<String>> callers = new HashMap<>();
    forEachClass(
        false,
        type -> {
          for (MethodNode method : type.methods) {
            for (AbstractInsnNode instruction : method.instructions) {
              if (instruction instanceof MethodInsnNode call) {
                callers
                    .computeIfAbsent(
                        call.owner + "." + call.name + call.desc, k -> new ArrayList<>())
                    .add(type.name + "." + method.name + method.desc);
              }
            }
          }
        });
    Map<String, String> leadsTo = new HashMap<>();
    Deque<String> open = new ArrayDeque<>(callers.keySet());
    open.removeIf(member -> !WRITES.matcher(member).matches());
    while (!open.isEmpty()) {
      String callee = open.remove();
      for (String caller : callers.getOrDefault(callee, List.of())) {
        if (!caller.startsWith(ZIP_READER) && leadsTo.putIfAbsent(caller, callee) == null) {
          open.add(caller);
        }
      }
    }
    assertThat(leadsTo).containsKey("java/util/logging/FileHandler.<init>()V");
    Set<String> unguarded = new TreeSet<>();
    forEachClass(
        true,
        type ->
            api(type).stream()
                .filter(member -> leadsTo.containsKey(name(member)) && !isGuarded(member))
                .forEach(member -> unguarded.add(route(name(member), leadsTo))));
    assertThat(unguarded).isEmpty();
  }

  private static String route(String member, Map<String, String> leadsTo) {
    String step = member.substring(0, member.indexOf('('));
    boolean last = WRITES.matcher(member).matches();
    return last ? step + "\n" : step + " > " + route(leadsTo.get(member), leadsTo);
  }

  private static boolean isGuarded(Handle member) {
    MethodNode call =
        MethodReferences.caller(0, "call", member, Type.getObjectType(member.getOwner()));
    new OutsideWorld(Bridges.PLUGIN, "Model", call, false).apply();
    boolean kept = false;
    for (AbstractInsnNode instruction : call.instructions) {
      if (instruction instanceof MethodInsnNode made) {
        if (made.owner.startsWith(Code.RUNTIME + "files/") || made.name.equals("refuse")) {
          return true;
        }
        kept |= made.owner.equals(member.getOwner());
      }
    }
    return !kept;
  }

  private static String name(Handle member) {
    return member.getOwner() + "." + member.getName() + member.getDesc();
  }

  private static List<Handle> api(ClassNode type) {
    List<Handle> members = new ArrayList<>();
    boolean inInterface = (type.access & Opcodes.ACC_INTERFACE) != 0;
    for (MethodNode method : type.methods) {
      if ((type.access & Opcodes.ACC_PUBLIC) != 0
          && Code.has(method, Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)
          && Bridges.PLUGIN.inJdk(type.name)) {
        int virtual = inInterface ? Opcodes.H_INVOKEINTERFACE : Opcodes.H_INVOKEVIRTUAL;
        int tag =
            method.name.equals("<init>")
                ? Opcodes.H_NEWINVOKESPECIAL
                : Code.has(method, Opcodes.ACC_STATIC) ? Opcodes.H_INVOKESTATIC : virtual;
        members.add(new Handle(tag, type.name, method.name, method.desc, inInterface));
      }
    }
    return members;
  }

  private static void forEachClass(boolean exportedOnly, Consumer<ClassNode> action)
      throws IOException {
    for (Module module : ModuleLayer.boot().modules()) {
      Path root =
          FileSystems.getFileSystem(URI.create("jrt:/")).getPath("modules", module.getName());
      for (String name : module.getPackages()) {
        if (exportedOnly && !module.isExported(name)) {
          continue;
        }
        try (Stream<Path> files = Files.list(root.resolve(name.replace('.', '/')))) {
          for (Path file : files.filter(f -> f.toString().endsWith(".class")).toList()) {
            ClassNode type = new ClassNode();
            int skipped = exportedOnly ? ClassReader.SKIP_CODE : ClassReader.SKIP_FRAMES;
            new ClassReader(Files.readAllBytes(file))
                .accept(type, skipped | ClassReader.SKIP_DEBUG);
            action.accept(type);
          }
        }
      }
    }
  }
}
