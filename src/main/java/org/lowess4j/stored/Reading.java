package org.lowess4j.stored;

import java.io.InvalidObjectException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.lowess4j.internal.support.Checks;

/**
 * The stored settings of one value, which its reader takes one by one. One that is left over is unknown, and refuses
 * the whole.
 */
public final class Reading {
    private final Map<String, Object> unread = new LinkedHashMap<>();

    Reading(String[] names, Object[] values) {
        for (int i = 0; i < Math.max(names.length, values.length); i++) {
            if (unread.put(names[i], values[i]) != null) {
                throw new IllegalArgumentException(names[i] + " is stored twice");
            }
        }
    }

    /** What a stored form resolves to. The reader goes through the checks that a new value would. */
    public static Object restore(
            int format, int known, String[] names, Object[] values, Function<Reading, Object> reader)
            throws InvalidObjectException {
        if (format != known) {
            throw new InvalidObjectException("what is stored has format " + format + ", but this lowess4j reads format "
                    + known + " there; use a newer one");
        }
        try {
            Reading reading = new Reading(names, values);
            Object value = reader.apply(reading);
            if (!reading.unread.isEmpty()) {
                throw unknown(reading.names());
            }
            return value;
        } catch (RuntimeException refused) {
            throw (InvalidObjectException)
                    new InvalidObjectException("what is stored is not valid: " + refused.getMessage())
                            .initCause(refused);
        }
    }

    public static IllegalArgumentException unknown(Object what) {
        return new IllegalArgumentException(what + " is unknown to this lowess4j; use a newer one");
    }

    /** For a stream that goes around a stored form and its checks. */
    public static InvalidObjectException bypassed() {
        return new InvalidObjectException("this was not written by lowess4j; serialize it again");
    }

    /** Those that are still to be taken. */
    public List<String> names() {
        return List.copyOf(unread.keySet());
    }

    public boolean has(String name) {
        return unread.containsKey(name);
    }

    public <T> T take(String name, Class<T> type) {
        Object value = Checks.present(name, unread.remove(name));
        if (!type.isInstance(value)) {
            throw Checks.bad(name, "a " + value.getClass().getSimpleName(), "a " + type.getSimpleName());
        }
        return type.cast(value);
    }

    public int count(String name) {
        return take(name, Integer.class);
    }

    public double number(String name) {
        return take(name, Double.class);
    }

    public boolean flag(String name) {
        return take(name, Boolean.class);
    }

    /** A copy, since a stream can hand the same array to others. */
    public double[] numbers(String name) {
        return take(name, double[].class).clone();
    }
}
