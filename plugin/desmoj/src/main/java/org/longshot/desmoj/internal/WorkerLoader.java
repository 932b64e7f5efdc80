package org.longshot.desmoj.internal;

import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.IdentityHash;
import org.longshot.desmoj.internal.rewrite.ClassPool;
import org.longshot.desmoj.internal.rewrite.Rewriter;

/**
 * Gives one worker its own rewritten copy of the model and of DESMO-J. So workers share no static
 * field with each other or with the caller.
 */
final class WorkerLoader extends ClassLoader {
  static final String NAME = "longshot-worker";

  private static final String RUNTIME = "org/longshot/desmoj/internal/runtime/";
  private static final ClassLoader PLUGIN = WorkerLoader.class.getClassLoader();
  private static final ClassPool PLUGIN_FILES = new ClassPool(PLUGIN, PLUGIN);

  private final ClassPool pool;
  private final Rewriter rewriter;

  WorkerLoader(ClassPool pool, Rewriter rewriter) {
    super(NAME, ClassLoader.getPlatformClassLoader());
    this.pool = pool;
    this.rewriter = rewriter;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    String path = name.replace('.', '/');
    boolean runtime = path.startsWith(RUNTIME);
    if (!runtime && ClassPool.shared(path)) {
      return PLUGIN.loadClass(name);
    }
    byte[] bytes = runtime ? PLUGIN_FILES.bytes(path) : rewriter.classFile(path).orElse(null);
    if (bytes == null) {
      throw new ClassNotFoundException(name);
    }
    return IdentityHash.fix(defineClass(name, bytes, 0, bytes.length));
  }

  @Override
  protected @Nullable URL findResource(String name) {
    return pool.resource(name);
  }

  @Override
  protected Enumeration<URL> findResources(String name) {
    URL found = findResource(name);
    return Collections.enumeration(found == null ? List.of() : List.of(found));
  }
}
