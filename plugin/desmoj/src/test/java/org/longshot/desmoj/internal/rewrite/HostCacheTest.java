package org.longshot.desmoj.internal.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.longshot.desmoj.internal.Host;
import org.longshot.desmoj.models.Sleepy;
import org.longshot.examples.Depot;
import org.longshot.examples.PacketBuffer;
import org.objectweb.asm.Type;

class HostCacheTest {
  private static final List<String> CLASSES =
      Stream.of("Model", "Experiment", "NamedObject", "ModelComponent", "Schedulable", "Event")
          .map(name -> Code.SIMULATOR + name)
          .toList();
  private static final ClassLoader HOST = reader(Host.find(null).location());

  private Path file = Path.of("");
  private List<Integer> sizes = List.of();

  private static ClassLoader reader(URL... path) {
    return new URLClassLoader(path, null);
  }

  private static Rewriter rewriter(Class<?> model, ClassLoader host, @Nullable Path cache) {
    ClassLoader own = reader(model.getProtectionDomain().getCodeSource().getLocation());
    Survey survey = new Survey(new ClassPool(own, HOST), List.of(Type.getInternalName(model)));
    return new Rewriter(new ClassPool(own, host), survey, warning -> {}, new HostCache(cache));
  }

  /** Sizes, since the numbers within the code depend on the order of rewriting. */
  private static List<Integer> sizes(Rewriter rewriter) {
    return CLASSES.stream().map(name -> rewriter.classFile(name).orElseThrow().length).toList();
  }

  @BeforeEach
  void fill(@TempDir Path folder) {
    file = folder.resolve("cache");
    sizes = sizes(rewriter(Depot.class, HOST, file));
  }

  @Test
  void anotherModelGetsTheClassesWithoutReadingTheHost() {
    assertThat(sizes(rewriter(PacketBuffer.class, reader(), file))).isEqualTo(sizes);
  }

  @Test
  void aModelThatChangesTheHostNeitherTakesNorSpoilsWhatIsKept() {
    List<Integer> fresh = sizes(rewriter(Sleepy.class, HOST, null));
    assertThat(fresh).isNotEqualTo(sizes);
    assertThat(sizes(rewriter(Sleepy.class, HOST, file))).isEqualTo(fresh);
    assertThat(sizes(rewriter(Depot.class, reader(), file))).isEqualTo(sizes);
  }

  @Test
  void numbersGoOnFromThoseInTheKeptCode() {
    HostCache first = new HostCache(file);
    int number = first.classNumber("some/Class");
    int site = first.nextSite();
    ClassPool pool = new ClassPool(reader(), HOST);
    first.keep("some/Class", new byte[1], new Inquiry(pool, new Survey(pool, List.of())));

    HostCache second = new HostCache(file);
    assertThat(second.classNumber("other/Class")).isGreaterThan(number);
    assertThat(second.classNumber("some/Class")).isEqualTo(number);
    assertThat(second.nextSite()).isGreaterThan(site);
  }

  @Test
  void aDamagedOrUnwritableFileIsPassedOver() throws IOException {
    byte[] contents = Files.readAllBytes(file);
    contents[contents.length / 2]++;
    Files.write(file, contents);
    assertThat(rewriter(Depot.class, reader(), file).classFile(CLASSES.get(0))).isEmpty();
    assertThat(sizes(rewriter(Depot.class, HOST, file.resolve("below a file")))).isEqualTo(sizes);
  }
}
