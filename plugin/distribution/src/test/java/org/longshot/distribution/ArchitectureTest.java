package org.longshot.distribution;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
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
import org.longshot.internal.study.Simulator;
import org.longshot.internal.study.StudyRunner;

/** The boundaries between the modules and packages, read from their compiled classes. */
class ArchitectureTest {

  static final JavaClasses CLASSES =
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
    "desmoj, core standin, org.apache.commons org.objectweb.asm org.w3c.dom org.xml.sax desmoj. sun.misc",
    "examples, standin, ''",
    "study, core kernel desmoj analytic-reference, org.apache.commons.math3 org.yaml com.fasterxml.jackson de.siegmar.fastcsv",
    "cli, core desmoj study, org.apache.commons.math3 org.objectweb.asm picocli com.fasterxml.jackson org.w3c.dom org.xml.sax",
    "spark, core desmoj study cli, org.apache.spark scala."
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
  void onlyEntryPointsUseTheCommandLine() {
    noClasses()
        .that(not(in("cli")))
        .and()
        .haveSimpleNameNotEndingWith("ValidateCommand")
        .and()
        .doNotHaveSimpleName("Submit")
        .should()
        .dependOnClassesThat(in("cli"))
        .check(CLASSES);
  }

  /** The stand-in is left out: its packages are DESMO-J's. */
  @Test
  void noPackagesFormACycle() {
    slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void aPackageOfCoreUsesOnlyThoseBeforeIt() {
    List<String> layers =
        List.of(
            "random",
            "expr",
            "codec",
            "law",
            "stats",
            "sim",
            "measure",
            "study",
            "importance",
            "pilot",
            "ways",
            "windows",
            "restart",
            "splitting",
            "lre",
            "sampling",
            "auto",
            "reduction",
            "decide");
    List<String> packages = layers.stream().map(name -> "org.longshot.internal." + name).toList();
    for (int i = 0; i < packages.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage(packages.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages.subList(i + 1, packages.size()).toArray(String[]::new))
          .check(CLASSES);
    }
  }

  @Test
  void coreAsksForTheHostOnlyToLabelTheResult() {
    noClasses()
        .that(in("core"))
        .and()
        .doNotBelongToAnyOf(StudyRunner.class)
        .should()
        .callMethod(Simulator.class, "host")
        .check(CLASSES);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            CLASSES.stream()
                .filter(
                    type -> type.isTopLevelClass() && type.getName().startsWith("org.longshot."))
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .isNotEmpty()
        .doesNotHaveDuplicates();
  }

  @Test
  void reflectionAndBytecodeStayInTheDesmojPluginAndTheLauncher() {
    noClasses()
        .that(
            in("core").or(in("kernel")).or(in("study")).or(in("cli")).or(in("analytic-reference")))
        .and()
        .resideOutsideOfPackage("org.longshot.cli.internal.start")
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
            in("core").or(in("kernel")).or(in("study")).or(in("cli")).or(in("analytic-reference")))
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
