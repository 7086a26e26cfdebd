package io.github.ecgqt;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.GeneralCodingRules;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.github.ecgqt");

  @Test
  void packagesHaveNoCycles() {
    SliceAssignment withOwnInternals =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return type.getPackageName().startsWith("io.github.ecgqt")
                ? SliceIdentifier.of(type.getPackageName().replaceFirst("\\.internal.*", ""))
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "each package with its internal ones";
          }
        };
    SlicesRuleDefinition.slices()
        .assignedFrom(withOwnInternals)
        .should()
        .beFreeOfCycles()
        .check(LIBRARY);
  }

  @Test
  void dataGoesOneWay() {
    List<String> line =
        List.of(
            "..wavelet..",
            "..common..",
            "..filter..",
            "..qrs..",
            "..delineate..",
            "..rhythm..",
            "..interval..",
            "..twave..",
            "..pipeline..",
            "io.github.ecgqt",
            "..monitor..",
            "..eval..",
            "..synthetic..");
    for (int i = 0; i < line.indexOf("..eval.."); i++) {
      ArchRuleDefinition.noClasses()
          .that()
          .resideInAPackage(line.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(line.subList(i + 1, line.size()).toArray(String[]::new))
          .check(LIBRARY);
    }
  }

  @Test
  void nothingPrintsOrNeedsADesktopOrAFile() {
    GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(LIBRARY);
    ArchRuleDefinition.noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.awt..", "java.util.logging..", "java.nio.file..")
        .check(LIBRARY);
  }

  @Test
  void noPromisedSignatureNamesAnInternalType() {
    List<String> leaks =
        LIBRARY.stream()
            .filter(type -> !type.getPackageName().contains(".internal"))
            .map(type -> type.reflect())
            .filter(type -> java.lang.reflect.Modifier.isPublic(type.getModifiers()))
            .flatMap(
                type ->
                    Stream.concat(
                        Stream.of(
                                type.getMethods(),
                                type.getDeclaredMethods(),
                                type.getDeclaredConstructors())
                            .flatMap(Stream::of)
                            .filter(
                                member ->
                                    (member.getModifiers()
                                            & (java.lang.reflect.Modifier.PUBLIC
                                                | java.lang.reflect.Modifier.PROTECTED))
                                        != 0)
                            .map(member -> member.toGenericString()),
                        Stream.concat(
                                Stream.of(type.getGenericInterfaces()),
                                Stream.ofNullable(type.getGenericSuperclass()))
                            .map(parent -> type + " extends " + parent)))
            .filter(signature -> signature.contains(".internal.") || signature.contains("org.ejml"))
            .toList();
    assertEquals(List.of(), leaks);
  }
}
