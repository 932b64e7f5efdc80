package org.longshot.desmoj.internal;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/**
 * Reads the files of a class path through jars of its own. A plain {@link URLClassLoader} shares
 * its jars with the whole JVM, and closing it closes them for every study that is still running.
 */
final class ClassFileReader extends URLClassLoader {
  private final Map<String, JarFile> jars = new HashMap<>();

  ClassFileReader(List<URL> classpath) {
    super(classpath.toArray(URL[]::new), null);
  }

  @Override
  public synchronized @Nullable InputStream getResourceAsStream(String name) {
    URL url = getResource(name);
    try {
      if (url == null || !(url.openConnection() instanceof JarURLConnection inJar)) {
        return url == null ? null : url.openStream();
      }
      String key = inJar.getJarFileURL().toString();
      JarFile jar = jars.get(key);
      if (jar == null) {
        jar = new JarFile(new File(inJar.getJarFileURL().toURI()), false);
        jars.put(key, jar);
      }
      return jar.getInputStream(jar.getEntry(inJar.getEntryName()));
    } catch (IOException | URISyntaxException unreadable) {
      return null;
    }
  }

  @Override
  public synchronized void close() throws IOException {
    super.close();
    for (JarFile jar : jars.values()) {
      jar.close();
    }
    jars.clear();
  }
}
