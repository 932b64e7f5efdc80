package org.longshot.desmoj.differential;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import org.longshot.desmoj.internal.Host;
import org.longshot.internal.random.RandomStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Runs a model on its host alone, threads and all, with none of the plugin's code. The one change
 * to the classes is that {@link FedRandom} gives the numbers.
 */
final class UntouchedRun extends URLClassLoader {
  private static final String RANDOM = "java/util/Random";
  private static final String FED = Type.getInternalName(FedRandom.class);

  private UntouchedRun(Host host, Path classes) throws IOException {
    super(new URL[] {host.location(), classes.toUri().toURL()}, getPlatformClassLoader());
  }

  static List<String> trace(Specimen model, Host host, Path classes)
      throws IOException, ReflectiveOperationException {
    RandomStream numbers = model.numbers();
    try (UntouchedRun loader = new UntouchedRun(host, classes)) {
      loader
          .loadClass(FedRandom.class.getName())
          .getMethod("feed", LongSupplier.class, DoubleSupplier.class)
          .invoke(null, (LongSupplier) numbers::nextLong, (DoubleSupplier) numbers::nextDouble);
      Object lines = loader.loadClass(model.className()).getMethod("runAlone").invoke(null);
      return ((List<?>) lines).stream().map(String::valueOf).toList();
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    String file = name.replace('.', '/') + ".class";
    boolean feeder = name.equals(FedRandom.class.getName());
    try (InputStream in =
        (feeder ? FedRandom.class.getClassLoader() : this).getResourceAsStream(file)) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = in.readAllBytes();
      if (!feeder && new String(bytes, StandardCharsets.ISO_8859_1).contains("andom")) {
        bytes = fed(bytes);
      }
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  private static byte[] fed(byte[] bytes) {
    ClassNode type = new ClassNode();
    new ClassReader(bytes).accept(type, 0);
    // DESMO-J draws its seeds from this one, and seeds are no part of the numbers.
    if (type.name.endsWith("MersenneTwisterRandomGenerator")) {
      return bytes;
    }
    type.superName = type.superName.equals(RANDOM) ? FED : type.superName;
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof TypeInsnNode made
            && made.getOpcode() == Opcodes.NEW
            && made.desc.equals(RANDOM)) {
          made.desc = FED;
        } else if (instruction instanceof MethodInsnNode call
            && (call.owner.equals(RANDOM) && call.getOpcode() == Opcodes.INVOKESPECIAL
                || call.owner.equals("java/lang/Math") && call.name.equals("random"))) {
          call.owner = FED;
        }
      }
    }
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    return writer.toByteArray();
  }
}
