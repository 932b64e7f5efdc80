package org.longshot.validation.steps;

import static org.assertj.core.api.Assertions.assertThat;

import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import io.cucumber.java.en.When;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PhrasesTest {
  private static final Path STEPS = Path.of("src/main/java/org/longshot/validation/steps");

  /** A plain space would match neither a doubled nor a no-break one. */
  @Test
  void noStepAsksForAPlainSpace() throws IOException, ClassNotFoundException {
    List<String> patterns = new ArrayList<>();
    try (Stream<Path> files = Files.list(STEPS)) {
      for (Path file : files.filter(each -> each.toString().endsWith("Steps.java")).toList()) {
        String name = file.getFileName().toString().replace(".java", "");
        for (Method step : Class.forName(getClass().getPackageName() + "." + name).getMethods()) {
          Stream.of(step.getAnnotationsByType(Given.class)).forEach(at -> patterns.add(at.value()));
          Stream.of(step.getAnnotationsByType(When.class)).forEach(at -> patterns.add(at.value()));
          Stream.of(step.getAnnotationsByType(Then.class)).forEach(at -> patterns.add(at.value()));
        }
      }
    }
    assertThat(patterns).isNotEmpty().noneMatch(pattern -> pattern.contains(" "));
  }
}
