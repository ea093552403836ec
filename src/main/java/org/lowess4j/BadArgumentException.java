package org.lowess4j;

import java.util.function.UnaryOperator;
import org.lowess4j.internal.support.SettingNames;

/**
 * A refusal that knows which settings it names. A program that has its own names for them, such as flags or fields, can
 * show those.
 */
public class BadArgumentException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** With the names still in braces. */
    private final String text;

    /**
     * Makes a refusal.
     *
     * @param text the message, with each name of a setting in braces
     */
    protected BadArgumentException(String text) {
        super(SettingNames.replace(text, name -> name));
        this.text = text;
    }

    /**
     * {@return a refusal} It is declared as its superclass, so that the JVM need not load this class to verify a
     * caller.
     *
     * @param text the message, with each name of a setting in braces
     */
    public static IllegalArgumentException of(String text) {
        return new BadArgumentException(text);
    }

    /**
     * {@return the message in other names}
     *
     * @param names gives the caller's name for one of the library's, such as {@code scaleQuantile}, {@code y[3]} or
     *     {@code AUTO}
     */
    public String message(UnaryOperator<String> names) {
        return SettingNames.replace(text, names);
    }
}
