package org.longshot.distribution;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The boundaries between the modules, read from their compiled classes. */
class ArchitectureTest {

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importPaths(Checkout.MODULES.stream().map(Checkout::classes).toList());

  private static String moduleOf(JavaClass type) {
    JavaClass element = type.getBaseComponentType();
    String source = element.getSource().map(found -> found.getUri().getPath()).orElse("");
    return Checkout.MODULES.stream()
        .filter(name -> source != null && source.contains("/" + name + "/target/classes/"))
        .map(name -> name.replace("plugin/", ""))
        .findFirst()
        .orElse("");
  }

  private static DescribedPredicate<JavaClass> in(String module) {
    return describe("are in " + module, type -> moduleOf(type).equals(module));
  }

  @ParameterizedTest(name = "{0} uses only {1} and {2}")
  @CsvSource({
    "analytic-reference, '', org.apache.commons.math3",
    "core, '', org.apache.commons",
    "standin, '', ''",
    "kernel, core, org.apache.commons",
    "desmoj, core standin, org.apache.commons org.objectweb.asm desmoj. sun.misc",
    "examples, standin, ''",
    "cli, core kernel desmoj analytic-reference, org.apache.commons.math3 picocli org.yaml com.fasterxml.jackson de.siegmar.fastcsv",
    "spark, core desmoj cli, org.apache.spark scala."
  })
  void aModuleUsesOnlyWhatLiesBelowIt(String module, String modules, String libraries) {
    List<String> below = List.of((module + " " + modules).strip().split(" "));
    List<String> prefixes = List.of(("java. javax. org.jspecify " + libraries).strip().split(" "));
    classes()
        .that(in(module))
        .should()
        .onlyDependOnClassesThat(
            describe(
                "are in " + below + " or " + prefixes,
                type ->
                    type.getBaseComponentType().isPrimitive()
                        || below.contains(moduleOf(type))
                        || prefixes.stream()
                            .anyMatch(type.getBaseComponentType().getName()::startsWith)))
        .check(CLASSES);
  }

  @Test
  void reflectionAndBytecodeStayInTheDesmojPlugin() {
    noClasses()
        .that(in("core").or(in("kernel")).or(in("cli")).or(in("analytic-reference")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.lang.reflect..", "org.objectweb.asm..", "sun..")
        .check(CLASSES);
  }

  @Test
  void noStaticFieldCanBeAssigned() {
    fields()
        .that()
        .areStatic()
        .and()
        .areDeclaredInClassesThat(
            in("core").or(in("kernel")).or(in("cli")).or(in("analytic-reference")))
        .should()
        .beFinal()
        .check(CLASSES);
  }

  @Test
  void noPackageIsSplitOverTwoModules() {
    Map<String, Set<String>> homes = new HashMap<>();
    for (JavaClass type : CLASSES) {
      homes.computeIfAbsent(type.getPackageName(), name -> new TreeSet<>()).add(moduleOf(type));
    }
    assertThat(homes)
        .isNotEmpty()
        .allSatisfy((name, modules) -> assertThat(modules).as(name).hasSize(1));
  }
}
