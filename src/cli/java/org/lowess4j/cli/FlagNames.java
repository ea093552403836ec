package org.lowess4j.cli;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rewrites the messages of the library and of the flag parser in the words of the command line. */
final class FlagNames {
    private record Rewrite(Pattern from, String to) {
        Rewrite(String from, String to) {
            this(Pattern.compile(from), to);
        }
    }

    /** The library starts a message with the name of the argument. */
    private static final List<Rewrite> REWRITES = List.of(
            new Rewrite(
                    "^(span|neighbors|width|degree|ridge|iterations|cutoff|anchors|eta|tolerance|formulation|threads|runs|bag|folds|period) is ",
                    "--$1 is "),
            new Rewrite("^scaleQuantile is ", "--scale-quantile is "),
            new Rewrite("^periods is ", "--period is "),
            new Rewrite("^(the number of values for )?(seasonal|trend)Window is ", "$1--$2 is "),
            new Rewrite("^(the number of values for )?lowPassWindow is ", "$1--low-pass is "),
            new Rewrite("^(seasonal|trend)Degree is ", "--$1-degree is "),
            new Rewrite("^lowPassDegree is ", "--low-pass-degree is "),
            new Rewrite("^innerPasses is ", "--inner is "),
            new Rewrite("^y\\[\\d+] is ", "a value of --y is "),
            new Rewrite("(a shorter|a longer|leave out one) period$", "$1 --period"),
            new Rewrite("^maxError is ", "--save-error is "),
            new Rewrite(
                    "^the label group is too much.*", "its name is too long for --save; shorten it to 1000 characters"),
            new Rewrite("^maxGap is ", "--max-gap is "),
            new Rewrite("^q is ", "--quantile is "),
            new Rewrite("^rounds is ", "--boost is "),
            new Rewrite("^step is ", "--time-every is "),
            new Rewrite("^the bag size is ", "--bag is "),
            new Rewrite("^dimensions is ", "the number of --x columns is "),
            new Rewrite("^the number of candidates is ", "the number of combinations is "),
            new Rewrite("^targets\\[\\d+] is ", "a target of --at is "),
            new Rewrite("another extrapolation$", "another --extrapolation"),
            new Rewrite("without boosting rounds; give those too$", "without boosting; give --boost too"),
            new Rewrite("for anchored LOWESS; use plain LOWESS for", "for --anchors; leave that out for"),
            new Rewrite("for anchored LOWESS,", "for --anchors,"),
            new Rewrite("the time width; move the dates or widen it$", "--time-width; widen it"),
            new Rewrite("a (larger|lower) (span|cutoff|degree)\\b", "a $1 --$2"),
            new Rewrite("a logistic model", "--logistic"),
            new Rewrite("a period (rules|needs a model)", "--period $1"),
            new Rewrite("rules out standardizing", "rules out --standardize"),
            new Rewrite("rule out a period", "rule out --period"),
            new Rewrite("or the bootstrap$", "or the bootstrap command"));

    private static final Pattern CONSTANT = Pattern.compile("\\b(MOMENTS|AUTO|WINDOW)\\b");
    private static final Pattern CHOICES = Pattern.compile("expected one of \\[([^]]*)] \\(case-insensitive\\)");

    private FlagNames() {}

    /** For a message of the library, which holds no text of the user's. */
    static String inPlaceOfArguments(@Nullable String message) {
        String text = String.valueOf(message);
        for (Rewrite rewrite : REWRITES) {
            text = rewrite.from.matcher(text).replaceFirst(rewrite.to);
        }
        return CONSTANT.matcher(text).replaceAll(name -> name.group().toLowerCase(Locale.ROOT));
    }

    /** The parser lists an enum's constants, and names Java's types. */
    static String inPlaceOfTypes(@Nullable String message) {
        return CHOICES.matcher(String.valueOf(message))
                .replaceAll(choices -> "expected one of " + choices.group(1).toLowerCase(Locale.ROOT))
                .replaceFirst(" is not an? (int|long)$", " is not a whole number, or is too large")
                .replaceFirst(" is not a double$", " is not a number");
    }
}
