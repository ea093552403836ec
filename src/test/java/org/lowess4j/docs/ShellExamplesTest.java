package org.lowess4j.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lowess4j.testing.Jvm;

/** Runs each shell example of the manual in bash, in a folder that has the examples and a bin/lowess. */
class ShellExamplesTest {
    /** Commands that build the project, or check a port. A test cannot run those, so .ci/run does. */
    private static final Pattern LEFT_TO_CI = Pattern.compile("(mvn|gcc|conformance/\\w+)\\b.*");

    /** Each takes as long as all of CI. The tests that they run are also in the default build. */
    private static final List<String> BY_HAND = List.of("conformance/mutate", "mvn -q -Dquick -Pstudies test");

    /** The jar comes after the tests, so this starts the classes. */
    private static final String LAUNCHER = """
            #!/usr/bin/env bash
            exec java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC org.lowess4j.cli.Main "$@"
            """;

    static Stream<Arguments> examples() {
        return Page.all().stream()
                .flatMap(page -> page.examples("sh").stream()
                        .map(example -> Arguments.of(
                                page, example.strip().lines().map(String::strip).toList())));
    }

    @ParameterizedTest(name = "{0}, example {index}")
    @MethodSource("examples")
    void runs(Page page, List<String> commands, @TempDir Path folder) throws Exception {
        prepare(folder);
        for (String command : commands) {
            if (!LEFT_TO_CI.matcher(command).matches()) {
                ProcessBuilder bash = new ProcessBuilder("bash", "-eo", "pipefail", "-c", command);
                bash.environment().put("CLASSPATH", System.getProperty("java.class.path"));
                bash.environment().put("PATH", System.getProperty("java.home") + "/bin:" + System.getenv("PATH"));
                assertThat(Jvm.output(bash.directory(folder.toFile()), 0)).doesNotContain("could not");
            } else if (!BY_HAND.contains(command)) {
                assertThat(Files.readAllLines(Path.of(".ci/run")).stream().map(String::strip))
                        .as("the lines of .ci/run, for an example of %s", page)
                        .anyMatch(line -> line.startsWith(command));
            }
        }
    }

    @Test
    void noneHidesInAnIndentedBlock() {
        assertThat(examples()).isNotEmpty();
        assertThat(Page.all())
                .allSatisfy(page -> assertThat(page.prose().find("(?m)^ {4,}(\\w+/\\w+.*|.* --?[a-z].*|mvn .*)$"))
                        .as("commands of %s, which belong in a ```sh block", page)
                        .isEmpty());
    }

    private static void prepare(Path folder) throws IOException {
        Path launcher = Files.createDirectory(folder.resolve("bin")).resolve("lowess");
        assertThat(Files.writeString(launcher, LAUNCHER).toFile().setExecutable(true))
                .isTrue();
        Path examples = Files.createDirectory(folder.resolve("examples"));
        try (var tables = Files.newDirectoryStream(Path.of("examples"), "*.csv")) {
            for (Path table : tables) {
                Files.copy(table, examples.resolve(table.getFileName()));
            }
        }
    }
}
