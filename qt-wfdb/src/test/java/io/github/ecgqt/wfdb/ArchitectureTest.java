package io.github.ecgqt.wfdb;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "io.github.ecgqt.wfdb";
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  /** The values, the exception, and what every writer reads from and writes through. */
  private static final DescribedPredicate<JavaClass> SHARED =
      JavaClass.Predicates.belongToAnyOf(
          AnnotatedBeat.class,
          Annotation.class,
          AnnotationSet.class,
          Channel.class,
          Measurements.class,
          RecordingException.class,
          FileOpener.class,
          Recording.class,
          ReadOptions.class);

  @Test
  void internalPackagesHaveNoCycles() {
    SlicesRuleDefinition.slices().matching(ROOT + ".(**)").should().beFreeOfCycles().check(LIBRARY);
  }

  @Test
  void onlySharedTypesAreUsedFromBelow() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAPackage("..internal..")
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage(ROOT).and(DescribedPredicate.not(SHARED)))
        .check(LIBRARY);
  }

  @Test
  void sharedTypesKnowNoFormat() {
    ArchRuleDefinition.noClasses()
        .that(SHARED)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..internal.format..", "..internal.cart..", "..internal.frames..")
        .check(LIBRARY);
  }
}
