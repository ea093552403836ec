package org.lowess4j.docs;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lowess4j.cli.Run;

/** Whatever a page names must exist: files and their headings, flags, and the library's types and methods. */
class ReferencesTest {
    private static final String FLAG = "(?<![\\w-])(--[a-z][a-z-]*)";

    /** Of java, jlink and Spark. */
    private static final Set<String> FOREIGN_FLAGS = Set.of("--add-modules", "--conf");

    /** A page that names one of these scripts may name its flags too. */
    private static final List<String> SCRIPTS = List.of("jmh/run", "conformance/check");

    private static final Set<String> FLAGS = Stream.of(
                    "smooth", "apply", "bootstrap", "quantiles", "surface", "tune", "decompose")
            .map(command -> new Page(Path.of(command), Run.of("help", command).out()))
            .flatMap(help -> help.find("(?m)^ {2,6}(?:-., )?" + FLAG).stream())
            .collect(toSet());

    private static final List<Class<?>> API = publicTypes();

    static List<Page> pages() {
        return Page.all();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadToAFileAndAHeading(Page page) {
        for (String link : page.prose().find("]\\(([^):]+)\\)")) {
            String[] parts = link.split("#", 2);
            Path target = parts[0].isEmpty() ? page.path() : page.path().resolveSibling(parts[0]);
            assertThat(target).exists();
            if (parts.length > 1) {
                assertThat(Page.at(target).prose().find("(?m)^#+ (.*)$").stream()
                                .map(ReferencesTest::anchor))
                        .as("the headings of %s", target)
                        .contains(parts[1]);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void flagsExist(Page page) {
        Set<String> known = new HashSet<>(FLAGS);
        known.addAll(FOREIGN_FLAGS);
        SCRIPTS.stream()
                .filter(page.text()::contains)
                .forEach(script -> known.addAll(Page.at(Path.of(script)).find(FLAG)));
        assertThat(page.find(FLAG)).isSubsetOf(known);
    }

    @ParameterizedTest
    @MethodSource("pages")
    void optionsAndMembersExist(Page page) {
        assertThat(page.prose().find("[`.](with[A-Z]\\w*)"))
                .isSubsetOf(API.stream().flatMap(ReferencesTest::members).toList());
        for (Class<?> type : API) {
            assertThat(page.prose().find("`" + type.getSimpleName() + "\\.(\\w+)"))
                    .as("members of %s", type)
                    .isSubsetOf(members(type).toList());
        }
    }

    /** As GitHub makes it. */
    private static String anchor(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("(?U)[^\\w -]", "").replace(' ', '-');
    }

    private static Stream<String> members(Class<?> type) {
        return Stream.concat(
                Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getFields()))
                        .map(Member::getName),
                Stream.of(type.getClasses()).map(Class::getSimpleName));
    }

    private static List<Class<?>> publicTypes() {
        Path root = Path.of("src/main/java");
        try (Stream<Path> files = Files.walk(root)) {
            return files.map(file -> root.relativize(file).toString().replaceAll("[/\\\\]", "."))
                    .filter(name -> name.matches("org.lowess4j.(?!internal|stored)[\\w.]+\\.java"))
                    .<Class<?>>map(name -> load(name.replace(".java", "")))
                    .filter(type -> Modifier.isPublic(type.getModifiers()))
                    .toList();
        } catch (IOException failure) {
            throw new AssertionError(failure);
        }
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name);
        } catch (ClassNotFoundException failure) {
            throw new LinkageError(name, failure);
        }
    }
}
