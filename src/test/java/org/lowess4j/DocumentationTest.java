package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles and runs each Java example of the README and docs/, and follows each of their links. */
@Tag("once")
class DocumentationTest {
    private static final String PROGRAM = """
            import java.io.*; import java.nio.file.*; import java.time.*; import java.util.*; import java.util.stream.*;
            import org.lowess4j.*; import org.lowess4j.matrix.*; import org.lowess4j.time.*;
            import org.lowess4j.seasons.*; import org.lowess4j.tuning.*; import org.lowess4j.uncertainty.*;
            public class Example {
                %s
                public static void run(Path file) throws IOException { %s }
            }
            """;
    private static final String ASSUMED = """
            static double[] x = IntStream.range(0, 101).asDoubleStream().toArray(), grid = {1.5, 50};
            static double[] y = DoubleStream.of(x).map(Math::sin).toArray(), weights = DoubleStream.of(x).map(v -> 1 + v).toArray();
            """;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(
                            Stream.of("README.md", "CHANGELOG.md", "examples/README.md", "conformance/README.md")
                                    .map(Path::of),
                            docs.filter(page -> page.toString().endsWith(".md")))
                    .toList();
        }
    }

    static List<Arguments> examples() throws IOException {
        List<Arguments> examples = new ArrayList<>();
        for (Path page : pages()) {
            Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
                    .matcher(Files.readString(page))
                    .results()
                    .forEach(block -> examples.add(Arguments.of(page, block.group(1))));
        }
        assertThat(examples).anyMatch(example -> example.get()[0].equals(Path.of("README.md")));
        return examples;
    }

    @ParameterizedTest(name = "{0}, example {index}")
    @MethodSource("examples")
    void compilesAndRuns(Path page, String code, @TempDir Path folder) throws Exception {
        Path source = Files.writeString(
                folder.resolve("Example.java"),
                PROGRAM.formatted(page.startsWith("docs") || code.contains("(file)") ? ASSUMED : "", code));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int exit = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        null,
                        errors,
                        "-proc:none",
                        "-encoding",
                        "UTF-8",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString());
        assertThat(exit).as(errors.toString(StandardCharsets.UTF_8)).isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass("Example").getMethod("run", Path.class).invoke(null, folder.resolve("file"));
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        assertThat(Pattern.compile("]\\(([^)#:]+)[)#]")
                        .matcher(Files.readString(page))
                        .results()
                        .map(link -> page.resolveSibling(link.group(1))))
                .allMatch(Files::exists);
    }
}
