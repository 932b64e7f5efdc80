package org.longshot.spark.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Spark has no setting that turns off the web server of a standalone master or worker. For the test
 * cluster of {@code .ci/spark-cluster}, this writes a copy of Spark's class that starts none.
 */
public final class WithoutWebUi {
  private static final String WEB_UI = "org/apache/spark/ui/WebUI";

  private WithoutWebUi() {}

  /** Takes the folder that will come first on the daemons' class path. */
  public static void main(String[] arguments) throws IOException {
    ClassNode type = new ClassNode();
    new ClassReader(WEB_UI).accept(type, 0);
    if (!type.methods.removeIf(method -> (method.name + method.desc).equals("bind()V"))) {
      throw new IllegalStateException("this Spark starts its web server in another way");
    }
    MethodNode nothing = new MethodNode(Opcodes.ACC_PUBLIC, "bind", "()V", null, null);
    nothing.visitInsn(Opcodes.RETURN);
    type.methods.add(nothing);
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    Path file = Path.of(arguments[0], WEB_UI + ".class");
    Files.createDirectories(file.getParent());
    Files.write(file, writer.toByteArray());
  }
}
