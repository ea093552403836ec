package org.lowess4j.internal.support;

import org.lowess4j.BadArgumentException;

/** A refused element of an array. Whoever passed on only a part of that array can name its place in the whole. */
public final class BadElement extends BadArgumentException {
    private static final long serialVersionUID = 1;

    private final String array;
    private final String allowed;
    private final double value;

    /** Declared as its superclass, so that verifying a caller does not load this one. */
    static IllegalArgumentException of(String array, int index, double value, String allowed) {
        return new BadElement(array, index, value, allowed);
    }

    private BadElement(String array, int index, double value, String allowed) {
        super("{" + array + "[" + index + "]} is " + value + ", but must be " + allowed);
        this.array = array;
        this.value = value;
        this.allowed = allowed;
    }

    /** The same refusal at the value's first place in the whole, if it is about that array. */
    public BadElement within(String name, double[] whole) {
        for (int i = 0; name.equals(array) && i < whole.length; i++) {
            if (whole[i] == value) {
                return new BadElement(array, i, value, allowed);
            }
        }
        return this;
    }
}
