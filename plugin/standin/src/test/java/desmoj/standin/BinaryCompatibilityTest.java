package desmoj.standin;

import static org.assertj.core.api.Assertions.assertThat;

import desmoj.core.simulator.Line;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeInstant;
import desmoj.core.simulator.TimeSpan;
import desmoj.core.statistic.Count;
import desmoj.core.statistic.Tally;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BinaryCompatibilityTest {
  @Test
  void everyPublicAndProtectedMemberIsAlsoInDesmoj() throws Exception {
    List<String> faults = new ArrayList<>();
    List<Class<?>> types = publicTypes();
    try (URLClassLoader real = Hosts.real(Hosts.class)) {
      for (Class<?> type : types) {
        faults.addAll(faults(type, Class.forName(type.getName(), false, real)));
      }
    }
    assertThat(types).hasSizeGreaterThan(50);
    assertThat(faults).isEmpty();
  }

  @Test
  void theComparisonNoticesADifferentClass() throws Exception {
    assertThat(faults(TimeSpan.class, TimeInstant.class))
        .anyMatch(fault -> fault.contains("isZero"));
    assertThat(faults(Tally.class, Count.class))
        .anyMatch(fault -> fault.contains("ValueStatistics"));
  }

  private static List<Class<?>> publicTypes() throws Exception {
    Path root = Path.of(Hosts.location(Model.class).toURI());
    List<Class<?>> types = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        String name =
            root.relativize(file).toString().replaceAll("[/\\\\]", ".").replaceAll("\\.class$", "");
        Class<?> type = Class.forName(name);
        if (Modifier.isPublic(type.getModifiers())
            && !name.startsWith("desmoj.standin")
            && type != Line.class) {
          types.add(type);
        }
      }
    }
    return types;
  }

  /** What a class compiled against {@code ours} could miss in {@code theirs}. */
  private static List<String> faults(Class<?> ours, Class<?> theirs) throws IllegalAccessException {
    Set<String> offered = offers(theirs);
    List<String> faults = new ArrayList<>();
    for (String offer : offers(ours)) {
      if (!offered.contains(offer)) {
        faults.add(ours.getName() + ": " + offer);
      }
    }
    Set<String> demanded = demands(ours);
    for (String demand : demands(theirs)) {
      if (!demanded.contains(demand)) {
        faults.add(ours.getName() + " does not demand " + demand);
      }
    }
    return faults;
  }

  private static Set<String> offers(Class<?> type) throws IllegalAccessException {
    Set<String> offers = new TreeSet<>();
    // DESMO-J's clock can be observed. The stand-in leaves that out.
    offers.add(
        Modifier.toString(type.getModifiers())
            + " extends "
            + (type.getName().endsWith("SimClock") ? "" : publicSuperclass(type)));
    List<Member> members = new ArrayList<>(List.of(type.getDeclaredConstructors()));
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      Stream.of(level.getInterfaces()).forEach(face -> offers.add("implements " + face.getName()));
      members.addAll(List.of(level.getDeclaredMethods()));
      members.addAll(List.of(level.getDeclaredFields()));
    }
    for (Member member : members) {
      int modifiers = member.getModifiers();
      if (Modifier.isPublic(modifiers)) {
        offers.add("public " + describe(member));
      }
      if (Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers)) {
        offers.add("visible " + describe(member));
      }
    }
    return offers;
  }

  private static String publicSuperclass(Class<?> type) {
    Class<?> parent = type.getSuperclass();
    return parent == null || Modifier.isPublic(parent.getModifiers())
        ? String.valueOf(parent)
        : publicSuperclass(parent);
  }

  /** The methods that a subclass must supply. */
  private static Set<String> demands(Class<?> type) throws IllegalAccessException {
    Set<String> demands = new TreeSet<>();
    // TimeFormatter is there only so that null can be passed for one.
    for (Method method : type.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers())
          && !type.getSimpleName().equals("TimeFormatter")) {
        demands.add(describe(method));
      }
    }
    return demands;
  }

  private static String describe(Member member) throws IllegalAccessException {
    String text =
        Modifier.toString(member.getModifiers() & (Modifier.STATIC | Modifier.FINAL))
            + " "
            + member.getName();
    if (member instanceof Field field) {
      boolean constant =
          Modifier.isPublic(field.getModifiers())
              && Modifier.isStatic(field.getModifiers())
              && field.getType().isPrimitive();
      return text + " " + field.getType() + (constant ? " = " + field.get(null) : "");
    }
    Executable code = (Executable) member;
    return text
        + Arrays.toString(code.getParameterTypes())
        + (code instanceof Method method ? method.getReturnType() : "")
        + Stream.of(code.getExceptionTypes())
            .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
            .toList();
  }
}
