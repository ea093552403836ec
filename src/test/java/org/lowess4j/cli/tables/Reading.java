package org.lowess4j.cli.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.lowess4j.cli.cells.Conventions;
import org.lowess4j.cli.cells.Missing;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.columns.Request;
import org.lowess4j.cli.columns.Role;
import org.lowess4j.cli.columns.Table;
import org.lowess4j.cli.support.Threads;

/** The flags of one read, for tests to vary. */
final class Reading {
    private final String x;
    private final String y;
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
                List.of(Request.of(Role.X, x).with(digits), Request.of(Role.Y, y)),
                new ReadOptions(
                        UTF_8,
                        null,
                        new Conventions(missing, null, null, null, null),
                        header,
                        skip,
                        sheet,
                        Threads.ONE));
    }

    /** The x column as the output would show it. */
    static List<String> xAsWritten(Table table) {
        Column x = table.one(Role.X);
        return Arrays.stream(x.values())
                .mapToObj(value -> Double.isNaN(value) ? "" : x.format().apply(value))
                .toList();
    }
}
