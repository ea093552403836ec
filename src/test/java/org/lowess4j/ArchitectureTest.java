package org.lowess4j;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("once")
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.lowess4j");

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void vectorTypesStayInOnePackage() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..internal.simd")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("jdk.incubator.vector", "..internal.simd")
                .check(CLASSES);
    }

    @Test
    void theLibraryNeedsNothingOfTheCommandLine() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..cli..")
                .should()
                .dependOnClassesThat()
                .resideOutsideOfPackages(
                        "java..",
                        "jdk.incubator.vector",
                        "com.sun.management",
                        "org.lowess4j..",
                        "org.apache.commons.math3..",
                        "org.jspecify..")
                .orShould()
                .dependOnClassesThat()
                .resideInAPackage("..cli..")
                .check(CLASSES);
    }

    @Test
    void noPublicSignatureNamesAnInternalType() {
        List<JavaClass> exported = CLASSES.stream()
                .filter(type -> !type.getPackageName().matches(".*\\.(internal|cli).*")
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
                .toList();
        assertThat(exported.stream()
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                        .map(JavaClass::getName))
                .isNotEmpty()
                .noneMatch(name -> name.contains(".internal."));
    }
}
