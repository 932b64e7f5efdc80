package org.longshot.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * japicmp must find the public API compatible, in source and binary, with that of the release. Each
 * run leaves today's API in {@code target/api.txt}, which becomes the baseline at the next release.
 */
class ReleasedApiTest {
  private static List<String> released;
  private static List<String> present;

  @TempDir Path folder;

  @BeforeAll
  static void readBothApis() throws IOException {
    released = Files.readAllLines(Checkout.RELEASE.resolve("api.txt"));
    present =
        ApiSignature.of(
            ApiSignature.classFiles(Checkout.MODULES.stream().map(Checkout::classes).toList()));
    Files.write(Path.of("target/api.txt"), present);
  }

  @Test
  void nothingThatWasReleasedIsBroken() throws IOException {
    assertThat(breaks(released, present)).isEmpty();
  }

  /** A step may come to take more phrases, so its pattern is judged by what it reads. */
  @Test
  void everyPhraseOfAReleasedStepStillFindsOneStepWithTheSameArguments() throws IOException {
    List<String> phrases = Files.readAllLines(Checkout.RELEASE.resolve("steps.txt"));
    assertThat(steps(released))
        .isNotEmpty()
        .allMatch(step -> phrases.stream().anyMatch(step.asMatchPredicate()), "has a phrase");
    for (String phrase : phrases) {
      assertThat(readings(present, phrase))
          .as(phrase)
          .hasSize(1)
          .isEqualTo(readings(released, phrase));
    }
  }

  private static Stream<Pattern> steps(List<String> api) {
    return api.stream()
        .filter(line -> line.startsWith(" step "))
        .map(line -> Pattern.compile(line.substring(" step ".length())));
  }

  /** The arguments that each matching step takes from a phrase. */
  private static List<List<String>> readings(List<String> api, String phrase) {
    return steps(api)
        .map(step -> step.matcher(phrase))
        .filter(Matcher::matches)
        .map(found -> IntStream.rangeClosed(1, found.groupCount()).mapToObj(found::group).toList())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "' method 1 maxBlocks .*', '', maxBlocks",
    "' method 1 seed \\(J', ' method 1 seed (I', seed",
    "' method 1 crossedDown', ' method 401 crossedDown', crossedDown",
    "'(class 601 org/longshot/TailPoint .*)', '$1\n method 401 y ()D -', TailPoint"
  })
  void theCheckCatchesABreak(String pattern, String replacement, String named) throws IOException {
    List<String> broken =
        released.stream().flatMap(line -> line.replaceAll(pattern, replacement).lines()).toList();
    assertThat(breaks(released, broken)).anySatisfy(found -> assertThat(found).contains(named));
  }

  private List<String> breaks(List<String> before, List<String> after) throws IOException {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    List<String> found = new ArrayList<>();
    for (JApiClass type :
        new JarArchiveComparator(options)
            .compare(archive("before", before), archive("after", after))) {
      String name = type.getFullyQualifiedName();
      note(name, type, found);
      type.getConstructors().forEach(each -> note(name + "." + each.getName(), each, found));
      type.getMethods().forEach(each -> note(name + "." + each.getName(), each, found));
      type.getFields().forEach(each -> note(name + "." + each.getName(), each, found));
    }
    return found;
  }

  private static void note(String name, JApiCompatibility member, List<String> found) {
    if (!member.isBinaryCompatible() || !member.isSourceCompatible()) {
      found.add(
          name
              + " "
              + member.getCompatibilityChanges().stream().map(change -> change.getType()).toList());
    }
  }

  private JApiCmpArchive archive(String name, List<String> api) throws IOException {
    return new JApiCmpArchive(
        ApiSignature.jar(folder.resolve(name + ".jar"), ApiSignature.stubs(api)).toFile(), name);
  }
}
