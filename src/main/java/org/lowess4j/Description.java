package org.lowess4j;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Options as a kind and named settings. Their equality, their text and their stored form all rest on it, so a kind or a
 * name, once released, never changes.
 */
record Description(String kind, Map<String, Object> settings) {
    /** A setting that was never given. It follows the others, so it is not equal to the same value given, and is not stored. */
    record Default(int value) {
        @Override
        public int hashCode() {
            return value;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Default that && value == that.value;
        }

        @Override
        public String toString() {
            return value + " by default";
        }
    }

    static Description of(String kind) {
        return new Description(kind, new LinkedHashMap<>());
    }

    /** Adds a setting in place, while the description is being made. */
    Description and(String name, Object value) {
        settings.put(name, value);
        return this;
    }

    /** Unlike an enum's own, this is the same in every JVM, as the key of a distributed job must be. */
    @Override
    public int hashCode() {
        int hash = kind.hashCode();
        for (Object value : settings.values()) {
            hash = 31 * hash + (value instanceof Enum<?> constant ? constant.name() : value).hashCode();
        }
        return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Description that && kind.equals(that.kind) && settings.equals(that.settings);
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", kind + "[", "]");
        settings.forEach((name, value) ->
                text.add(name + "=" + (value instanceof double[] numbers ? Arrays.toString(numbers) : value)));
        return text.toString();
    }
}
