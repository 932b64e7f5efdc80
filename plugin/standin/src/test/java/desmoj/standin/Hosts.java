package desmoj.standin;

import desmoj.core.simulator.Model;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Class loaders that each see one host, and models compiled against the stand-in. */
public final class Hosts {
  private Hosts() {}

  /** A loader for the stand-in and the classes that lie with {@code models}. */
  public static URLClassLoader standIn(Class<?> models) {
    return loader(location(Model.class), models);
  }

  /** The same for DESMO-J itself. Without its jar, the calling test is skipped with a notice. */
  public static URLClassLoader real(Class<?> models) throws IOException {
    String named = System.getenv("DESMOJ_JAR");
    Path jar =
        named != null && !named.isBlank()
            ? Path.of(named)
            : Path.of(
                System.getProperty("user.home"),
                ".m2/repository/desmoj/desmoj/2.5.1e/desmoj-2.5.1e.jar");
    if (!Files.isRegularFile(jar)) {
      String notice = "Skipped a comparison with DESMO-J: there is no " + jar + ". Set DESMOJ_JAR.";
      System.out.println(notice);
      Assumptions.abort(notice);
    }
    return loader(jar.toUri().toURL(), models);
  }

  static URL location(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }

  private static URLClassLoader loader(URL host, Class<?> models) {
    return new URLClassLoader(
        new URL[] {host, location(models), location(Hosts.class)},
        ClassLoader.getPlatformClassLoader());
  }
}
