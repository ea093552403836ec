package org.lowess4j.cli.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** The flags of one read, for tests to vary. */
final class Reading {
    private final String x, y;
    private Request.Digits digits = Request.Digits.GUESS;
    private Missing missing = Missing.USUAL;
    private Integer header;
    private int skip;
    private String sheet;

    private Reading(String x, String y) {
        this.x = x;
        this.y = y;
    }

    static Reading of(String x, String y) {
        return new Reading(x, y);
    }

    static Reading unnamed() {
        return new Reading(null, null);
    }

    Reading digits(Request.Digits meaning) {
        digits = meaning;
        return this;
    }

    Reading na(String... marks) {
        missing = new Missing(List.of(marks), true);
        return this;
    }

    Reading keepingFillCodes() {
        missing = new Missing(List.of(), false);
        return this;
    }

    Reading lines(Integer headerLine, int skipped) {
        header = headerLine;
        skip = skipped;
        return this;
    }

    Reading sheet(String name) {
        sheet = name;
        return this;
    }

    Table from(String text) throws IOException {
        return from(text.getBytes(UTF_8));
    }

    Table from(byte[] bytes) throws IOException {
        return TableReader.read(
                new ByteArrayInputStream(bytes),
                List.of(
                        new Request("--x", x, Request.Type.COORDINATE, digits, false),
                        new Request("--y", y, Request.Type.NUMBER)),
                new ReadOptions(null, null, null, null, missing, header, skip, sheet, 1));
    }

    /** The x column as the output would show it. */
    static List<String> xAsWritten(Table table) {
        Column x = table.one("--x");
        return Arrays.stream(x.values())
                .mapToObj(value ->
                        Double.isNaN(value) ? "" : TableWriter.format(x).apply(value))
                .toList();
    }
}
