package org.lowess4j;

import java.net.URL;
import java.net.URLClassLoader;
import javax.tools.ToolProvider;

/** Compiles and runs each Java example of the README and docs/, and follows each of their links. */
@Tag("once")
class DocumentationTest {
    private static final String PROGRAM = """
            import java.time.*; import java.util.*; import java.util.stream.*;
            import org.lowess4j.*; import org.lowess4j.matrix.*; import org.lowess4j.time.*;
            import org.lowess4j.tuning.*; import org.lowess4j.uncertainty.*;
            public class Example {
                %s
                public static void run() { %s }
            }
            """;
    private static final String ASSUMED = """
            static double[] x = IntStream.range(0, 101).asDoubleStream().toArray(), grid = {1.5, 50};
            static double[] y = DoubleStream.of(x).map(Math::sin).toArray(), weights = DoubleStream.of(x).map(v -> 1 + v).toArray();
            """;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(Stream.of("README.md", "examples/README.md", "conformance/README.md").map(Path::of), docs.filter(page -> page.toString().endsWith(".md"))).toList();
        }
    }

    static List<Arguments> examples() throws IOException {
        List<Arguments> examples = new ArrayList<>();
        for (Path page : pages()) {
            Pattern.compile("```java\n(.*?)```", Pattern.DOTALL).matcher(Files.readString(page)).results().forEach(block -> examples.add(Arguments.of(page, block.group(1))));
        }
        assertThat(examples).anyMatch(example -> example.get()[0].equals(Path.of("README.md")));
        return examples;
    }

    @ParameterizedTest(name = "{0}, example {index}")
    @MethodSource("examples")
    void compilesAndRuns(Path page, String code, @TempDir Path folder) throws Exception {
        Path source = Files.writeString(folder.resolve("Example.java"), PROGRAM.formatted(page.startsWith("docs") ? ASSUMED : "", code));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int exit = ToolProvider.getSystemJavaCompiler().run(null, null, errors, "-proc:none", "-encoding", "UTF-8", "-cp", System.getProperty("java.class.path"), source.toString());
        assertThat(exit).as(errors.toString(StandardCharsets.UTF_8)).isZero();
        try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass("Example").getMethod("run").invoke(null);
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        assertThat(Pattern.compile("]\\(([^)#:]+)[)#]").matcher(Files.readString(page)).results().map(link -> page.resolveSibling(link.group(1)))).allMatch(Files::exists);
    }
}
