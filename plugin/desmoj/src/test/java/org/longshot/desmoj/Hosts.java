package org.longshot.desmoj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Named;
import org.longshot.desmoj.internal.DesmojSimulator;
import org.longshot.desmoj.internal.Host;
import org.longshot.desmoj.internal.ModelOptions;
import org.longshot.desmoj.internal.ModelSpec;
import org.longshot.examples.Depot;

/** The hosts that the tests run on: always the stand-in, and DESMO-J wherever it is found. */
final class Hosts {
  /** For {@code @MethodSource}. */
  static final String ALL = "org.longshot.desmoj.Hosts#all";

  static final Host BEST = Host.find(null);
  static final Path TEST_CLASSES = codeOf(Hosts.class);
  private static final Path REAL_CLASSES = TEST_CLASSES.resolveSibling("desmoj-test-classes");
  private static final Path REAL_SOURCES = Path.of("src/test/desmoj");

  private static boolean compiled;

  static {
    System.out.println(
        BEST.isStandIn()
            ? "Host tests run on the stand-in only: DESMO-J was not found."
            : "Host tests run on the stand-in and on DESMO-J, " + BEST.location());
  }

  private Hosts() {}

  static Stream<Named<Host>> all() {
    return Stream.of(Host.standIn(), BEST).distinct().map(host -> Named.of(host.name(), host));
  }

  /** DESMO-J, with the models compiled that need more than the stand-in has. Skips without it. */
  static synchronized Host real() throws IOException {
    assumeFalse(BEST.isStandIn(), "DESMO-J was not found");
    if (!compiled) {
      List<String> command = new ArrayList<>(List.of("-proc:none", "-d", REAL_CLASSES.toString()));
      command.addAll(List.of("-cp", path(BEST.location()) + File.pathSeparator + TEST_CLASSES));
      try (Stream<Path> files = Files.walk(REAL_SOURCES)) {
        files.filter(Files::isRegularFile).forEach(file -> command.add(file.toString()));
      }
      assertThat(
              ToolProvider.getSystemJavaCompiler()
                  .run(null, null, null, command.toArray(String[]::new)))
          .isZero();
      compiled = true;
    }
    return BEST;
  }

  static List<Path> classpath() {
    return Stream.of(TEST_CLASSES, codeOf(Depot.class), REAL_CLASSES)
        .filter(Files::exists)
        .toList();
  }

  static DesmojSimulator load(Host host, Class<?> model, Object... arguments) {
    return load(host, model.getName(), ModelOptions.DEFAULT, arguments);
  }

  static DesmojSimulator load(Host host, String model, ModelOptions options, Object... arguments) {
    List<Object> given = arguments.length == 0 ? null : List.of(arguments);
    return DesmojSimulator.of(host, new ModelSpec(model, classpath(), given, null, options));
  }

  static Path codeOf(Class<?> type) {
    return path(type.getProtectionDomain().getCodeSource().getLocation());
  }

  private static Path path(URL url) {
    try {
      return Path.of(url.toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
