package org.lowess4j.testing;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import conformance.Reference;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** A question to conformance/Reference.java, the oracle that shares no code with the library. */
public final class Request {
    private final Map<String, String> lines = new LinkedHashMap<>();

    public Request with(String name, Object value) {
        lines.put(
                name,
                value instanceof double[] numbers
                        ? Arrays.stream(numbers).mapToObj(Double::toString).collect(joining(" "))
                        : value instanceof Enum<?> constant
                                ? constant.name().replace("_FIT", "").toLowerCase(Locale.ROOT)
                                : value.toString());
        return this;
    }

    public void without(String name) {
        lines.remove(name);
    }

    public Map<String, double[]> answer() {
        return columns(Reference.answer(toString()));
    }

    /** An answer's lines by name. A refusal is the empty column "refused". */
    public static Map<String, double[]> columns(String answer) {
        return answer.lines()
                .map(line -> line.startsWith("refused") ? new String[] {"refused"} : line.split(" ", -1))
                .collect(toMap(
                        words -> words[0],
                        words -> Arrays.stream(words)
                                .skip(1)
                                .mapToDouble(Double::parseDouble)
                                .toArray()));
    }

    @Override
    public String toString() {
        return lines.entrySet().stream()
                .map(line -> line.getKey() + " " + line.getValue() + "\n")
                .collect(joining());
    }
}
