package dev.exactree.blackbox;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which module may know which. ArchUnit fails a rule that matches no class. */
class ArchitectureTest {
  private static final String VECTOR_KERNELS = "dev.exactree.*.vector";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.exactree");

  @ParameterizedTest(name = "{0} knows only {1}")
  @CsvSource({
    "model, model",
    "testkit, model",
    "io, model",
    "engine, model",
    "bounds, model engine",
    "strategies, model engine",
    "cache, model engine",
    "imbalance, model engine",
    "robust, model engine",
    "fairness, model engine",
    "survival, model engine",
    "solvers, model engine",
    "learners, model"
  })
  void dependenciesPointOneWay(String module, String known) {
    String[] allowed =
        Arrays.stream((module + " " + known).split(" "))
            .map(name -> "dev.exactree." + name + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(allowed[0])
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.exactree..").and(not(resideInAnyPackage(allowed))))
        .check(CLASSES);
  }

  @Test
  void plugInsUseOnlyThePublicSeams() {
    classes()
        .that()
        .resideInAPackage("dev.exactree.engine.internal..")
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAnyPackage("dev.exactree.engine..", "dev.exactree")
        .check(CLASSES);
  }

  /** The rest must load on a JVM without the module, so it may not name the kernels either. */
  @Test
  void onlyTheVectorKernelsTouchTheVectorApi() {
    noClasses()
        .that()
        .resideOutsideOfPackage(VECTOR_KERNELS)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("jdk.incubator.vector..", VECTOR_KERNELS)
        .check(CLASSES);
  }
}
