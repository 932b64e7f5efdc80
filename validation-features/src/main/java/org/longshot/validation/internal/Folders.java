package org.longshot.validation.internal;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where the paths in a feature start.
 *
 * @param first is searched first: the folder of a feature file, or the working folder for a feature
 *     from the class path
 * @param feature the folder that the feature's author sees it in
 */
record Folders(Path first, Path feature) {
  private static final List<String> SOURCES = List.of("src/test/resources", "src/main/resources");

  /** From a module down to its resources: two folders under Maven, and three under Gradle. */
  private static final int BUILD_DEPTH = 3;

  static Folders working() {
    Path here = Path.of("").toAbsolutePath();
    return new Folders(here, here);
  }

  static Folders of(URI feature) {
    if ("file".equals(feature.getScheme())) {
      Path folder = Path.of(feature).resolveSibling("");
      return new Folders(folder, folder);
    }
    String name = feature.getSchemeSpecificPart().replaceFirst("^/", "");
    Path here = working().first();
    return new Folders(
        here, onClassPath(name).map(copy -> source(copy, name).resolveSibling("")).orElse(here));
  }

  /** The file at a path as any platform writes it. A new file belongs beside the feature. */
  Path resolve(String written) {
    String path = written.replace('\\', '/').replaceAll("\\h", " ").strip();
    Optional<Path> found =
        Stream.of(first, feature)
            .flatMap(folder -> Stream.of(written, path).map(folder::resolve))
            .filter(Files::exists)
            .findFirst();
    boolean onlyFirstHasFolder =
        Files.isDirectory(first.resolve(path).resolveSibling(""))
            && !Files.isDirectory(feature.resolve(path).resolveSibling(""));
    return found.orElse((onlyFirstHasFolder ? first : feature).resolve(path)).normalize();
  }

  private static Optional<Path> onClassPath(String name) {
    URL url = Thread.currentThread().getContextClassLoader().getResource(name);
    try {
      return url != null && url.getProtocol().equals("file")
          ? Optional.of(Path.of(url.toURI()))
          : Optional.empty();
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  /** What a build copied a resource from: a baseline recorded beside the copy would be lost. */
  private static Path source(Path copy, String name) {
    int depth = Path.of(name).getNameCount();
    return Stream.iterate(copy, folder -> folder != null, Path::getParent)
        .skip(depth + 1L)
        .limit(BUILD_DEPTH)
        .flatMap(module -> SOURCES.stream().map(root -> module.resolve(root).resolve(name)))
        .filter(Files::isRegularFile)
        .findFirst()
        .orElse(copy);
  }
}
