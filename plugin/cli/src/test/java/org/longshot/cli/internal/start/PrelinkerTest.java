package org.longshot.cli.internal.start;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class PrelinkerTest {
  /** Every kind of lambda and conversion, and a record with every kind of field. */
  public static final class Sample implements Supplier<List<Object>> {
    private final long offset = System.getProperties().size();

    private record All(
        boolean z, char c, byte b, short s, int i, long j, float f, double d, @Nullable String t) {
      static All of(double d, @Nullable String t) {
        return new All(true, 'c', (byte) -1, (short) 2, 3, 1L << 40, 0.5f, d, t);
      }
    }

    private record Box(int content) {}

    private interface Doubling {
      int one();

      default IntFunction<Integer> times() {
        return n -> n * one();
      }
    }

    @Override
    public List<Object> get() {
      List<Object> all = new ArrayList<>();
      double local = offset / 2.0;
      all.add(((LongUnaryOperator) x -> x + offset + (long) local).applyAsLong(1));
      all.add(((IntToDoubleFunction) Math::sqrt).applyAsDouble(2));
      all.add(((Function<Integer, Double>) Math::sqrt).apply(3));
      all.add(((ToDoubleFunction<String>) String::length).applyAsDouble("four"));
      all.add(((ToLongFunction<List<Integer>>) List::size).applyAsLong(List.of(1)));
      all.add(((ToIntFunction<Character>) Math::abs).applyAsInt('a'));
      all.add(((ToDoubleFunction<Integer>) Objects::requireNonNull).applyAsDouble(5));
      all.add(((Function<String, Object>) String::isEmpty).apply(""));
      all.add(((IntFunction<Object>) Objects::requireNonNull).apply(6));
      all.add(((BiFunction<String, Integer, Character>) String::charAt).apply("ab", 1));
      all.add(((Function<Integer, Box>) Box::new).apply(7).content());
      all.add(((DoubleSupplier) this::secret).getAsDouble());
      all.add(((Doubling) () -> 2).times().apply(4));
      ((Consumer<String>) all::add).accept("dropped result");
      ((Runnable) this::secret).run();
      for (double d : new double[] {0, -0.0, Double.NaN}) {
        all.add(All.of(d, "t").hashCode());
        all.add(All.of(d, null).hashCode());
        all.add(All.of(d, "t").equals(All.of(0, "t")));
        all.add(All.of(d, null).equals(All.of(d, null)));
        all.add(All.of(d, null).equals(All.of(d, "t")));
      }
      all.add(Objects.equals(new Box(1), (Object) "1"));
      all.add(new Box(1).toString());
      return all;
    }

    private long secret() {
      return offset;
    }
  }

  @Test
  void linkedClassesDoWhatJavasOwnLinkingDoes() throws Exception {
    Prelinker linker = new Prelinker();
    for (Class<?> type : PrelinkerTest.class.getNestMembers()) {
      linker.add(bytes(type));
    }
    Map<String, byte[]> files = linker.finish();
    assertThat(files.keySet()).filteredOn(name -> name.contains("Sample$$")).hasSize(15);
    Object linked = load(files, Sample.class).getConstructor().newInstance();
    assertThat(linked).isNotInstanceOf(Sample.class);
    assertThat(((Supplier<?>) linked).get()).isEqualTo(new Sample().get());
  }

  private static byte[] bytes(Class<?> type) throws IOException {
    try (InputStream in =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      return Objects.requireNonNull(in).readAllBytes();
    }
  }

  private static Class<?> load(Map<String, byte[]> files, Class<?> type)
      throws ClassNotFoundException {
    return new ClassLoader(null) {
      @Override
      protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] bytes = files.get(name.replace('.', '/'));
        if (bytes == null) {
          throw new ClassNotFoundException(name);
        }
        return defineClass(name, bytes, 0, bytes.length);
      }
    }.loadClass(type.getName());
  }
}
