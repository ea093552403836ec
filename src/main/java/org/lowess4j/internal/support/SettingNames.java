package org.lowess4j.internal.support;

import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Messages and remedies have the names of settings in braces, so that a front end can put in its own. */
public final class SettingNames {
    private static final Pattern NAME = Pattern.compile("\\{([\\w\\[\\]]+)}");

    private SettingNames() {}

    public static String replace(String text, UnaryOperator<String> names) {
        return NAME.matcher(text).replaceAll(name -> Matcher.quoteReplacement(names.apply(name.group(1))));
    }
}
