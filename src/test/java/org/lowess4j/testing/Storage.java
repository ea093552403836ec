package org.lowess4j.testing;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.lowess4j.stored.StoredForm;
import org.objenesis.strategy.StdInstantiatorStrategy;

/** Round trips through Java's serialization and through Kryo. */
public final class Storage {
    private Storage() {}

    public static byte[] write(Object value) throws IOException {
        return write(value, part -> part);
    }

    public static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return in.readObject();
        }
    }

    /** What arrives either way, and after both in turn. */
    @SuppressWarnings("unchecked")
    public static <T> List<T> copiesOf(T value) throws IOException, ClassNotFoundException {
        return List.of((T) read(write(value)), throughKryo(value), (T) read(write(throughKryo(value))));
    }

    @SuppressWarnings("unchecked")
    public static <T> T throughKryo(T value) {
        Kryo kryo = kryo();
        try (Output out = new Output(4096, -1)) {
            kryo.writeClassAndObject(out, value);
            return (T) kryo.readClassAndObject(new Input(out.toBytes()));
        }
    }

    /** As Flink hands a record on within a task. It copies transient fields too. */
    public static <T> T copiedByKryo(T value) {
        return kryo().copy(value);
    }

    /** Set up as Spark and Flink do: by fields, and without a constructor where none is at hand. */
    private static Kryo kryo() {
        Kryo kryo = new Kryo();
        kryo.setInstantiatorStrategy(new Kryo.DefaultInstantiatorStrategy(new StdInstantiatorStrategy()));
        return kryo;
    }

    /**
     * A stream of format 2, in which one setting has been added or given another value. The name "format" changes the
     * number.
     */
    public static byte[] damaged(Object value, String name, Object other) throws IOException {
        boolean[] done = {false};
        return write(value, part -> {
            if (part instanceof StoredForm && !done[0]) {
                done[0] = true;
                change(part, name, other);
            }
            return part;
        });
    }

    private static void change(Object form, String name, Object other) {
        try {
            if (name.equals("format")) {
                field("format").set(form, other);
                return;
            }
            String[] names = (String[]) field("names").get(form);
            int index =
                    Arrays.asList(names).contains(name) ? Arrays.asList(names).indexOf(name) : names.length;
            names = Arrays.copyOf(names, Math.max(names.length, index + 1));
            Object[] values = Arrays.copyOf((Object[]) field("values").get(form), names.length);
            names[index] = name;
            values[index] = other;
            field("names").set(form, names);
            field("values").set(form, values);
        } catch (ReflectiveOperationException failure) {
            throw new LinkageError("the stored form has other fields", failure);
        }
    }

    private static Field field(String name) throws NoSuchFieldException {
        Field field = StoredForm.class.getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }

    private static byte[] write(Object value, UnaryOperator<Object> change) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes) {
            {
                enableReplaceObject(true);
            }

            @Override
            protected Object replaceObject(Object part) {
                return change.apply(part);
            }
        }) {
            out.writeObject(value);
        }
        return bytes.toByteArray();
    }
}
