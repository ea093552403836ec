package org.lowess4j.stored;

import java.io.NotSerializableException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A value as a kind and named settings. Its equality, its text and its stored form all rest on that, so a name, once
 * released, never changes. Arrays count by their contents, and are not copied.
 */
public final class Description {
    /**
     * A setting that was never given. It follows the others, so it is not equal to the same value given, and is not
     * stored.
     */
    private static final class Default {
        private final Object value;

        Default(Object value) {
            this.value = value;
        }

        @Override
        public int hashCode() {
            return hash(value);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Default that && Arrays.deepEquals(new Object[] {value}, new Object[] {that.value});
        }

        @Override
        public String toString() {
            return text(value) + " by default";
        }
    }

    public final String kind;
    private final Map<String, Object> settings = new LinkedHashMap<>();

    private Description(String kind) {
        this.kind = kind;
    }

    public static Description of(String kind) {
        return new Description(kind);
    }

    /** Adds a setting in place, while the description is being made. Null leaves it out. */
    public Description and(String name, @Nullable Object value) {
        if (value != null) {
            settings.put(name, value);
        }
        return this;
    }

    /** For a setting whose default follows the others. */
    public Description and(String name, Object value, boolean wasGiven) {
        return and(name, wasGiven ? value : new Default(value));
    }

    /** The names of the settings that are stored. */
    public String[] names() {
        return settings.keySet().stream()
                .filter(name -> !(settings.get(name) instanceof Default))
                .toArray(String[]::new);
    }

    /** Their values. */
    public Serializable[] values() throws NotSerializableException {
        String[] names = names();
        Serializable[] values = new Serializable[names.length];
        for (int i = 0; i < names.length; i++) {
            Object value = settings.get(names[i]);
            for (Object part : value instanceof Object[] parts ? parts : new Object[] {value}) {
                checkSerializable(names[i], part);
            }
            values[i] = (Serializable) value;
        }
        return values;
    }

    /** The way back to the value, without a stream. */
    public Reading reading() {
        return new Reading(
                settings.keySet().toArray(String[]::new), settings.values().toArray());
    }

    @Override
    public int hashCode() {
        int hash = kind.hashCode();
        for (Object value : settings.values()) {
            hash = 31 * hash + hash(value);
        }
        return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Description that
                && kind.equals(that.kind)
                && settings.keySet().equals(that.settings.keySet())
                && Arrays.deepEquals(
                        settings.values().toArray(), that.settings.values().toArray());
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", kind + "[", "]");
        settings.forEach((name, value) -> text.add(name + "=" + text(value)));
        return text.toString();
    }

    private void checkSerializable(String name, Object value) throws NotSerializableException {
        if (!(value instanceof Serializable)) {
            Class<?>[] types = value.getClass().getInterfaces();
            throw new NotSerializableException("the " + name + " of this " + kind + ", "
                    + value.getClass().getName() + ", is not Serializable; make it so"
                    + (types.length == 0
                            ? ""
                            : ", or cast a lambda to (" + types[0].getSimpleName() + " & Serializable)"));
        }
    }

    /** Unlike an enum's own, this is the same in every JVM, as the key of a distributed job must be. */
    private static int hash(Object value) {
        return value.getClass().isArray()
                ? Arrays.deepHashCode(new Object[] {value})
                : (value instanceof Enum<?> constant ? constant.name() : value).hashCode();
    }

    private static String text(Object value) {
        String listed = Arrays.deepToString(new Object[] {value});
        return listed.substring(1, listed.length() - 1);
    }
}
