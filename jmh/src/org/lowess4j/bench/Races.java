package org.lowess4j.bench;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lowess4j.Lowess;

/** What the races of a full run found, and on which machine. */
record Races(String machine, List<Measured> peers) {
    private static final Gson JSON = new GsonBuilder()
            .serializeSpecialFloatingPointValues()
            .disableHtmlEscaping()
            .create();

    static String thisMachine() throws IOException {
        return "%s, %d cores, %s; JDK %d, %d doubles to a vector"
                .formatted(
                        processor(),
                        Runtime.getRuntime().availableProcessors(),
                        System.getProperty("os.name"),
                        Runtime.version().feature(),
                        Lowess.backend().lanes());
    }

    static Races read(Path file) throws IOException {
        return JSON.fromJson(Files.readString(file), Races.class);
    }

    /** A line to a measurement. JSON has no numbers that are not finite, so those are text, as in JMH's files. */
    void write(Path file) throws IOException {
        Files.writeString(
                file,
                JSON.toJson(this).replaceAll(":(NaN|Infinity)", ":\"$1\"").replace("{\"name\"", "\n{\"name\"") + "\n");
    }

    Optional<Measured> find(String who, int n) {
        return peers.stream()
                .filter(each -> each.name().equals(Peers.name(who, n)))
                .findFirst();
    }

    /** NaN if it was not run. */
    double millis(String who, int n) {
        return find(who, n).map(Measured::millis).orElse(Double.NaN);
    }

    private static String processor() throws IOException {
        Path info = Path.of("/proc/cpuinfo");
        String text = Files.exists(info) ? Files.readString(info) : "";
        Matcher name = Pattern.compile("model name\\s*: (.*)").matcher(text);
        return (name.find() ? name.group(1) : System.getProperty("os.arch"))
                + (text.contains("avx512f") ? " with AVX-512" : text.contains("avx2") ? " with AVX2" : "");
    }
}
