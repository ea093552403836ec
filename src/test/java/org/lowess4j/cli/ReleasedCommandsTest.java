package org.lowess4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Replays the transcripts of the last release. Every exit code, column and value expected here is what the released
 * jar printed, as .ci/record-release took it down. They show that nothing has changed; other tests show what is right.
 */
@Tag("once")
class ReleasedCommandsTest {
    private static final Path TRANSCRIPTS = Path.of("src/test/resources/release");

    /** Ten times the promised accuracy, since robustness iterations and bands compound it. All values are near 1. */
    private static final double TOLERANCE = 1e-9;

    @TempDir
    Path folder;

    /** For help and the version, the output is the names that they must mention. */
    record Recording(List<String> words, int exit, List<String> output) {
        boolean isHelp() {
            return words.stream().anyMatch(List.of("--help", "-h", "--version", "-V")::contains);
        }

        List<String> names() {
            return List.of(output.get(0).split(" ", -1));
        }

        @Override
        public String toString() {
            return "lowess " + String.join(" ", words);
        }
    }

    static List<Recording> recordings() throws IOException {
        List<Recording> recordings = new ArrayList<>();
        for (Path transcript : filesIn(TRANSCRIPTS)) {
            for (String entry : Files.readString(transcript).substring(1).split("\n\\$", -1)) {
                List<String> lines = entry.lines().toList();
                recordings.add(new Recording(
                        Stream.of(lines.get(0).split(" ", -1))
                                .filter(word -> !word.isEmpty())
                                .toList(),
                        Integer.parseInt(lines.get(1).substring("exit ".length())),
                        lines.subList(2, lines.size())));
            }
        }
        return recordings;
    }

    @ParameterizedTest
    @MethodSource("recordings")
    void givesWhatTheReleaseGave(Recording released) throws IOException {
        Run run = replay(released.words());
        assertThat(run.exit()).as(run.err()).isEqualTo(released.exit());
        if (released.isHelp()) {
            assertThat(run.out().split("[\\s,=]+", -1)).containsAll(released.names());
            return;
        }
        Path csv = folder.resolve("out.csv");
        assertThat(Files.exists(csv)).isEqualTo(released.words().contains("out.csv"));
        List<String> lines = (run.out() + (Files.exists(csv) ? Files.readString(csv) : ""))
                .lines()
                .toList();
        assertThat(lines).hasSameSizeAs(released.output());
        for (int line = 0; line < lines.size(); line++) {
            assertSameCells(lines.get(line), released.output().get(line));
        }
        assertPicture(released, "out.png", "PNG");
        assertPicture(released, "out.svg", "<svg");
    }

    @Test
    void everyCommandAndFlagThatTheReleaseListsIsReplayed() throws IOException {
        List<Recording> recordings = recordings();
        List<Recording> helps = recordings.stream()
                .filter(run -> run.words().contains("--help"))
                .toList();
        assertThat(helps).isNotEmpty();
        for (Recording help : helps) {
            List<String> command = help.words().subList(0, help.words().size() - 1);
            assertThat(recordings.stream()
                            .filter(run -> run.words().containsAll(command))
                            .flatMap(run -> run.words().stream()))
                    .as("the words used with %s", command)
                    .containsAll(help.names());
            help.names().stream()
                    .filter(name -> !name.startsWith("-"))
                    .forEach(name ->
                            assertThat(helps).anyMatch(run -> run.words().contains(name)));
        }
    }

    /** As it was recorded: in a folder with the inputs, and with line.csv for standard input. */
    private Run replay(List<String> words) throws IOException {
        for (Path input : filesIn(TRANSCRIPTS.resolve("inputs"))) {
            Files.copy(input, folder.resolve(input.getFileName()));
        }
        InputStream original = System.in;
        try (InputStream in = Files.newInputStream(folder.resolve("line.csv"))) {
            System.setIn(in);
            return Run.of(words.stream()
                    .map(word -> word.matches(".*\\.(csv|xlsx|png|svg)")
                            ? folder.resolve(word).toString()
                            : word)
                    .toList());
        } finally {
            System.setIn(original);
        }
    }

    private static void assertSameCells(String line, String released) {
        String[] cells = line.split(",", -1), wanted = released.split(",", -1);
        assertThat(cells).as(line).hasSameSizeAs(wanted);
        for (int i = 0; i < cells.length; i++) {
            if (wanted[i].matches("-?[\\d.]+([eE][-+]?\\d+)?")) {
                assertThat(Double.valueOf(cells[i])).as(line).isCloseTo(Double.valueOf(wanted[i]), within(TOLERANCE));
            } else {
                assertThat(cells[i]).as(line).isEqualTo(wanted[i]);
            }
        }
    }

    private void assertPicture(Recording released, String file, String signature) {
        if (released.words().contains(file)) {
            assertThat(folder.resolve(file))
                    .content(StandardCharsets.ISO_8859_1)
                    .contains(signature);
        }
    }

    private static List<Path> filesIn(Path directory) throws IOException {
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
