package org.longshot.validation;

import static org.assertj.core.api.Assertions.assertThat;

import io.cucumber.gherkin.GherkinParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FalseAlarmTest {
  @Test
  void allComparisonsTogetherStayWithinOnePerCent() throws IOException {
    long comparisons = 0;
    try (Stream<Path> files = Files.walk(Path.of("src"))) {
      for (Path feature : files.filter(file -> file.toString().endsWith(".feature")).toList()) {
        comparisons +=
            GherkinParser.builder()
                .build()
                .parse(feature)
                .flatMap(envelope -> envelope.getPickle().stream())
                .flatMap(scenario -> scenario.getSteps().stream())
                .filter(step -> step.getText().contains("agree"))
                .count();
      }
    }
    assertThat(comparisons * Gate.FALSE_ALARM_RATE).isPositive().isLessThanOrEqualTo(0.01);
  }
}
