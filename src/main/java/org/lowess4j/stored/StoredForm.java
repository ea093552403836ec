package org.lowess4j.stored;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.Serializable;

/**
 * Format 2: a {@link Description} as it is serialized. Each type has a subclass that reads it back. Every later release
 * must read these, so keep the classes' names and these fields, and give a new setting a default.
 */
public abstract class StoredForm implements Serializable {
    private static final long serialVersionUID = 2;
    private static final int FORMAT = 2;

    private final int format;
    private final String[] names;
    private final Serializable[] values;

    protected StoredForm(Description description) throws NotSerializableException {
        this.format = FORMAT;
        this.names = description.names();
        this.values = description.values();
    }

    protected abstract Object restore(Reading stored);

    protected final Object readResolve() throws InvalidObjectException {
        return Reading.restore(format, FORMAT, names, values, this::restore);
    }
}
