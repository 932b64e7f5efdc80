package org.longshot.validation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FoldersTest {
  private static final String USAGE = "org/longshot/validation/usage/";

  @ParameterizedTest
  @CsvSource({
    "beside.yaml, src/test/resources/" + USAGE + "beside.yaml",
    "new.baseline, src/test/resources/" + USAGE + "new.baseline",
    "..\\version-1.baseline, src/test/resources/org/longshot/validation/version-1.baseline",
    "example/buffer.yaml, example/buffer.yaml",
    "example/new.baseline, example/new.baseline"
  })
  void aFeatureOnTheClassPathFindsFilesBesideItsSourceAndInTheWorkingFolder(
      String written, Path file) {
    Folders folders = Folders.of(URI.create("classpath:" + USAGE + "steps.feature"));
    assertThat(folders.resolve(written)).isEqualTo(file.toAbsolutePath());
  }
}
