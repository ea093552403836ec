package org.lowess4j.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs each Java example of the manual. */
class JavaExamplesTest {
    private static final String PROGRAM = """
            %s
            public class %s {
                %s
                public static void run(java.nio.file.Path file) throws java.io.IOException { %s }
            }
            """;
    private static final String IMPORT = "(?m)^import .*";
    private static final String USUAL_IMPORTS = """
            import java.io.*; import java.nio.file.*; import java.time.*; import java.util.*; import java.util.stream.*;
            import org.lowess4j.*; import org.lowess4j.matrix.*; import org.lowess4j.time.*;
            import org.lowess4j.seasons.*; import org.lowess4j.tuning.*; import org.lowess4j.uncertainty.*;
            """;
    private static final String ASSUMED = """
            static double[] x = IntStream.range(0, 101).asDoubleStream().toArray(), grid = {1.5, 50};
            static double[] y = DoubleStream.of(x).map(Math::sin).toArray(), weights = DoubleStream.of(x).map(v -> 1 + v).toArray();
            """;

    @TempDir
    Path folder;

    @TestFactory
    List<DynamicTest> compileAndRun() throws IOException {
        List<String> arguments = new ArrayList<>(
                List.of("-proc:none", "-encoding", "UTF-8", "-cp", System.getProperty("java.class.path")));
        List<DynamicTest> runs = new ArrayList<>();
        for (Page page : Page.all()) {
            List<String> examples = page.examples("java");
            for (String code : examples) {
                String name = page.toString().replaceAll("\\W", "_") + (1 + examples.indexOf(code));
                Path source = folder.resolve(name + ".java");
                Files.writeString(source, program(name, code, examples.indexOf(code) == 0));
                arguments.add(source.toString());
                runs.add(dynamicTest(name, () -> run(name)));
            }
        }
        assertThat(runs).extracting(DynamicTest::getDisplayName).contains("README_md1");
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int exit = ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments.toArray(String[]::new));
        assertThat(exit).as(errors.toString(StandardCharsets.UTF_8)).isZero();
        return runs;
    }

    /** A page's first example gets no imports and no arrays but its own. */
    private static String program(String name, String code, boolean isFirst) {
        String imports = String.join(
                "\n", code.lines().filter(line -> line.matches(IMPORT)).toList());
        return PROGRAM.formatted(
                isFirst ? imports : USUAL_IMPORTS, name, isFirst ? "" : ASSUMED, code.replaceAll(IMPORT, ""));
    }

    private void run(String name) throws Exception {
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass(name).getMethod("run", Path.class).invoke(null, folder.resolve(name + ".file"));
        }
    }
}
