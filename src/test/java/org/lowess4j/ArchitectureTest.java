package org.lowess4j;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameStartingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.lowess4j.internal.support.SettingNames;

class ArchitectureTest {
    private static final String INTERNAL = "org.lowess4j.internal";
    private static final String NOT_EXPORTED = ".*\\.(internal|stored|cli).*";
    private static final JavaClasses CLASSES =
            new ClassFileImporter().importPaths("target/classes", "target/cli-classes");
    /** Types that any layer may use. */
    private static final Class<?>[] BOTTOM_LAYER = {
        BadArgumentException.class,
        BetweenRows.class,
        Extrapolation.class,
        Formulation.class,
        JobMonitor.class,
        Kernel.class,
        MissingValues.class,
        Robustness.class,
        SettingNames.class,
        Variance.class,
        Warning.class
    };

    /** Exported types that internal code implements. */
    private static final Class<?>[] IMPLEMENTED = {
        Band.class, Curve.class, Diagnostics.class, LocalModel.class, Neighborhood.class, Smoother.class
    };

    @Test
    void theRootHoldsTheApiAlone() {
        assertThat(CLASSES.getPackage("org.lowess4j").getClasses())
                .filteredOn(
                        type -> type.isTopLevelClass() && !type.getModifiers().contains(JavaModifier.PUBLIC))
                .extracting(JavaClass::getSimpleName)
                .as("streams name the stored options, and the built-in model writes those")
                .containsOnly("StoredOptions", "BuiltInModel", "package-info");
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(alwaysTrue(), belongToAnyOf(BOTTOM_LAYER).or(belongToAnyOf(IMPLEMENTED)))
                .check(CLASSES);
    }

    @Test
    void eachInternalPackageUsesWhatItsPackageInfoSays() throws IOException {
        assertThat(CLASSES.getPackage(INTERNAL).getSubpackages()).isNotEmpty();
        for (JavaPackage part : CLASSES.getPackage(INTERNAL).getSubpackages()) {
            Path info = Path.of("src/main/java", part.getName().replace('.', '/'), "package-info.java");
            Matcher allowed = Pattern.compile("may use: ([^.]*)").matcher(Files.readString(info));
            assertThat(allowed.find()).as("a list in %s", info).isTrue();

            assertThat(part.getPackageDependenciesFromThisPackage())
                    .filteredOn(other -> other.getName().startsWith(INTERNAL))
                    .extracting(JavaPackage::getRelativeName)
                    .as("what %s uses", part.getName())
                    .isSubsetOf(allowed.group(1).split("\\W+"));
        }
    }

    @Test
    void noPublicFieldCanBeChanged() {
        fields().that().arePublic().should().beFinal().check(CLASSES);
        fields().that()
                .arePublic()
                .and()
                .areNotStatic()
                .should()
                .notHaveRawType(describe("an array", JavaClass::isArray))
                .check(CLASSES);
    }

    @Test
    void theBottomLayerNeedsNothingElse() {
        noClasses()
                .that()
                .belongToAnyOf(BOTTOM_LAYER)
                .should()
                .dependOnClassesThat(resideInAPackage("org.lowess4j..")
                        .and(not(belongToAnyOf(BOTTOM_LAYER)))
                        .and(not(describe("arrays", JavaClass::isArray))))
                .check(CLASSES);
    }

    @Test
    void vectorTypesStayInClassesThatAreLoadedByName() {
        noClasses()
                .that()
                .haveSimpleNameNotStartingWith("Simd")
                .should()
                .dependOnClassesThat(resideInAPackage("jdk.incubator.vector").or(simpleNameStartingWith("Simd")))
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
    void theCommandLineUsesOnlyTheExportedApi() {
        noClasses()
                .that()
                .resideInAPackage("..cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(INTERNAL + "..", "org.lowess4j.stored")
                .check(CLASSES);
    }

    /** The examples of the docs run on the class path, and would not notice a lost export. */
    @Test
    void theModuleExportsEveryPackageOfTheApi() {
        ModuleDescriptor module = ModuleFinder.of(Path.of("target/classes"))
                .find("org.lowess4j")
                .orElseThrow()
                .descriptor();
        assertThat(module.exports())
                .extracting(ModuleDescriptor.Exports::source)
                .containsExactlyInAnyOrderElementsOf(module.packages().stream()
                        .filter(name -> !name.matches(NOT_EXPORTED))
                        .toList());
        // The Commons Math adapter's signatures name its types.
        assertThat(module.requires())
                .filteredOn(other -> other.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE))
                .extracting(ModuleDescriptor.Requires::name)
                .containsExactly("commons.math3");
    }

    @Test
    void noPublicSignatureNamesAnInternalType() {
        List<JavaClass> exported = CLASSES.stream()
                .filter(type -> !type.getPackageName().matches(NOT_EXPORTED)
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
                .toList();
        assertThat(exported.stream()
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                        .map(JavaClass::getName))
                .isNotEmpty()
                .noneMatch(name -> name.contains(".internal.") || name.contains(".stored."));
    }
}
