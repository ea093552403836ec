package org.lowess4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.lowess4j.cli.support.Console;
import org.lowess4j.testing.Csv;

/** One run of the command line, in this JVM. */
public record Run(int exit, String out, String err) {
    static Run of(List<String> arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StringWriter err = new StringWriter();
        int exit = new Main(new Console(out, new PrintWriter(err, true))).run(arguments.toArray(String[]::new));
        return new Run(exit, out.toString(StandardCharsets.UTF_8), err.toString());
    }

    /** Words that are separated by spaces, and then further arguments. */
    public static Run of(String words, Object... more) {
        return of(Stream.concat(Stream.of(words.split(" ", -1)), Stream.of(more).map(Object::toString))
                .toList());
    }

    public Csv table() {
        assertThat(exit).as(err).isZero();
        return Csv.parse(out);
    }
}
