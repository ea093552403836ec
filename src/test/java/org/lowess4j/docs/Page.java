package org.lowess4j.docs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual. What these pages show is what users are promised. */
record Page(Path path, String text) {
    static Page at(Path path) {
        try {
            return new Page(path, Files.readString(path));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static List<Page> all() {
        return Stream.of("", "docs", "examples", "conformance", "results")
                .flatMap(folder -> Stream.of(
                                Path.of(folder).toAbsolutePath().toFile().list())
                        .filter(name -> name.endsWith(".md"))
                        .sorted()
                        .map(name -> at(Path.of(folder, name))))
                .toList();
    }

    /** The first group of each match. */
    List<String> find(String pattern) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    List<String> examples(String language) {
        return find("(?s)```" + language + "\n(.*?)```");
    }

    /** The page without its examples. */
    Page prose() {
        return new Page(path, text.replaceAll("(?s)```.*?```", ""));
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
