package org.longshot.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import org.longshot.distribution.Checkout.Ended;

/** The checks of an unpacked archive's cache, which {@link InstallTest} runs. */
record QuickStart(Path home, Path caches) {
  private static final List<String> STUDIES =
      List.of("cooling-tree", "help-desk", "barber-shop", "weibull-disks", "tandem-second");

  /** Two first starts at once fill one cache, and results are those without it. */
  void check() throws Exception {
    FutureTask<String> other = new FutureTask<>(() -> result("cooling-tree", caches));
    new Thread(other).start();
    String expected = result("cooling-tree", caches);
    assertThat(other.get()).isEqualTo(expected);
    assertThat(Checkout.list(caches)).hasSize(1);
    Path cache = Checkout.list(caches).get(0);
    assertThat(cache.resolve("filling")).doesNotExist();
    assertThat(isArchived()).isTrue();
    assertAllClassesVerify(cache.resolve("quick.jar"));
    for (String study : STUDIES) {
      assertThat(result(study, caches)).isEqualTo(result(study, Path.of("")));
    }

    Files.setLastModifiedTime(
        Checkout.list(home.resolve("lib")).get(0), FileTime.from(Instant.now()));
    assertThat(isArchived()).as("filled again after a jar was touched").isTrue();

    for (String name : List.of("classes.jsa", "quick.jar")) {
      truncate(cache.resolve(name));
      assertThat(result("cooling-tree", caches)).isEqualTo(expected);
    }
    Path noFolder = home.resolve("LICENSE/cache");
    assertThat(result("cooling-tree", noFolder)).isEqualTo(expected);
  }

  private static void truncate(Path file) throws IOException {
    FileTime time = Files.getLastModifiedTime(file);
    byte[] bytes = Files.readAllBytes(file);
    Files.delete(file);
    Files.setLastModifiedTime(Files.write(file, Arrays.copyOf(bytes, bytes.length / 2)), time);
  }

  private void assertAllClassesVerify(Path quick) throws Exception {
    List<URL> jars = new ArrayList<>(List.of(quick.toUri().toURL()));
    for (Path jar : Checkout.list(home.resolve("lib"))) {
      jars.add(jar.toUri().toURL());
    }
    try (JarFile jar = new JarFile(quick.toFile());
        URLClassLoader loader =
            new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      List<String> files =
          jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")).toList();
      assertThat(files).anyMatch(name -> name.contains("$$Linked"));
      for (String file : files) {
        // Asking for its members links a class, and so verifies it.
        assertThat(loader.loadClass(file.replace(".class", "").replace('/', '.')).getMethods())
            .isNotNull();
      }
    }
  }

  private boolean isArchived() throws Exception {
    Map<String, String> environment =
        Map.of("LONGSHOT_CACHE", caches.toString(), "LONGSHOT_OPTS", "-verbose:class");
    return Checkout.run(home, environment, "bin/longshot", "--version")
        .succeeded()
        .out()
        .contains("command.Main source: shared objects file");
  }

  private String result(String study, Path folder) throws Exception {
    Ended ended =
        Checkout.run(
            home,
            Map.of("LONGSHOT_CACHE", folder.toString()),
            "bin/longshot",
            "run",
            "plugin/examples/studies/" + study + ".yaml",
            "--max-blocks",
            "5",
            "--json",
            "-");
    assertThat(ended.out()).as("%s", ended).startsWith("{").contains("\"estimate\"");
    assertThat(ended.err()).doesNotContain("longshot:", "mkdir", "[cds]");
    return ended.out().replaceAll("\"seconds\".*", "");
  }
}
