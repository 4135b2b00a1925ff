package org.arcbound.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.arcbound.model.Bound;
import org.arcbound.model.SetupException;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. This module sees all the others but {@code cluster}. */
class LayoutTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(
              place -> !place.contains("test-classes") && !place.contains("-tests.jar"))
          .importPackages("org.arcbound");

  @Test
  void noPackagesImportEachOtherInACircle() {
    slices().matching("org.arcbound.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void commandsUseTheSolversApiAlone() {
    noClasses()
        .that()
        .resideInAPackage("org.arcbound.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..bnb.internal..",
            "..heuristics.internal..",
            "..lagrangian.internal..",
            "org.arcbound.core..",
            "org.arcbound.routing..",
            "..io.internal..")
        .check(CLASSES);
  }

  @Test
  void engineSeesTheCoresDataAndNoFeatureOfTheUsersModel() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..core.internal.problem..",
            "..core.internal.graph..",
            "org.arcbound.routing..",
            "..lagrangian..",
            "..heuristics..",
            "..bnb.internal.explore..",
            "..bnb.internal.tree..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "org.arcbound.model", "..model.shown..", "..presolve..", "..statement..")
                .and(not(belongToAnyOf(SetupException.class, Bound.Ending.class))))
        .check(CLASSES);
  }

  @Test
  void eachModuleOfTheEngineKnowsOnlyThoseBeforeIt() {
    List<String> order =
        Stream.of("core", "routing", "lagrangian", "heuristics", "bnb")
            .map(module -> "org.arcbound." + module + "..")
            .toList();
    for (int i = 1; i < order.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(order.subList(0, i).toArray(String[]::new))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(order.get(i))
          .check(CLASSES);
    }
  }

  @Test
  void onlyRoutingAndTheBenchmarksPeersUseOrTools() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.arcbound.routing..", "org.arcbound.bench..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.ortools..")
        .check(CLASSES);
  }

  @Test
  void certificatesAreCheckedWithNoCodeOfTheSolvers() {
    classes()
        .that()
        .resideInAPackage("org.arcbound.certificate")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "java..",
            "org.arcbound.certificate",
            "org.arcbound.model",
            "org.eclipse.collections..",
            "org.jspecify..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("..bnb..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.arcbound.certificate")
        .check(CLASSES);
  }

  @Test
  void everyPackageSaysItsJob() {
    assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
        .isNotEmpty()
        .allMatch(name -> CLASSES.contain(name + ".package-info"));
  }
}
