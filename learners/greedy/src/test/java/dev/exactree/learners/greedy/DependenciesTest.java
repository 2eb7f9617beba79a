package dev.exactree.learners.greedy;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class DependenciesTest {
  @Test
  void theModuleNeedsOnlyTheModel() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "dev.exactree.learners..", "dev.exactree.model..", "java..", "org.jspecify..")
        .check(
            new ClassFileImporter()
                .importUrl(
                    GreedyLearners.class.getProtectionDomain().getCodeSource().getLocation()));
  }
}
