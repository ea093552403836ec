package org.lowess4j.testing;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * A table of the docs that a simulation fills. The default build runs a small version, and the profile "studies" all of
 * it.
 */
public final class Study {
    public static final String TAG = "study";

    public static final boolean IS_FULL = "full".equals(System.getProperty("studies"));

    private final StringBuilder table = new StringBuilder();

    public Study(String... header) {
        add((Object[]) header);
        table.append("|---".repeat(header.length)).append("|\n");
    }

    public static int size(int small, int full) {
        return IS_FULL ? full : small;
    }

    public void add(Object... cells) {
        table.append(Stream.of(cells).map(cell -> (" " + cell).stripTrailing()).collect(joining(" |", "|", " |\n")));
    }

    /** At full size, prints the table, and fails unless the page shows it. */
    public void isShownIn(String page) throws IOException {
        if (IS_FULL) {
            System.out.println(page + ":\n\n" + table);
            assertThat(Files.readString(Path.of(page)).contains(table))
                    .as("%s shows the table printed above", page)
                    .isTrue();
        }
    }
}
