package org.lowess4j.cli;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.table.Column;
import org.lowess4j.cli.table.DataException;
import org.lowess4j.cli.table.Request;
import org.lowess4j.cli.table.Table;
import org.lowess4j.internal.support.Indexing;
import picocli.CommandLine.Option;

/** Which rows to fit on. The others get weight 0, and so still a value. */
final class FitWhere {
    private static final String FLAG = "--fit-where";

    @Option(
            names = FLAG,
            paramLabel = "COL=VALUE",
            description = "Fit only on the rows that have this value. Every row still gets a result.")
    private @Nullable String condition;

    boolean isGiven() {
        return condition != null;
    }

    Optional<Request> request() {
        return Optional.ofNullable(condition).map(given -> new Request(FLAG, parts(given)[0], Request.Type.LABEL));
    }

    /** Adds the weights that {@link Group#weights} prefers. */
    Table applyTo(Table data) {
        if (condition == null) {
            return data;
        }
        Column column = data.one(FLAG);
        String value = valueOf(condition);
        double[] chosen = column.labels.stream()
                .mapToDouble(label -> isSame(label, value) ? 1 : 0)
                .toArray();
        if (Indexing.largest(chosen) == 0) {
            throw new DataException(
                    "no row has " + DataException.quote(value) + " in column " + DataException.quote(column.name)
                            + "; choose among its " + WarningLines.someOf("value", column.labels));
        }
        double[] weights = data.optional(InputOptions.WEIGHTS)
                .map(given -> given.values().clone())
                .orElseGet(() -> Indexing.filled(data.rows(), 1));
        Arrays.setAll(weights, row -> chosen[(int) column.values()[row]] > 0 ? weights[row] : 0);
        return data.with(Group.WEIGHTS_IN_USE, List.of(Column.numbers(column.name, weights)));
    }

    /** For the summary: other spellings of the value, which may have been meant too. */
    Optional<String> nearMisses(Table data) {
        if (condition == null) {
            return Optional.empty();
        }
        String value = valueOf(condition), wanted = letters(value);
        List<String> near = data.one(FLAG).labels.stream()
                .filter(label -> !label.equals(value) && letters(label).equals(wanted))
                .toList();
        return near.isEmpty()
                ? Optional.empty()
                : Optional.of(FLAG + " takes " + DataException.quote(value) + " but not the "
                        + WarningLines.someOf("value", near));
    }

    /** In one case and one width, without a closing period. */
    private static String letters(String label) {
        return Normalizer.normalize(label, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceFirst("\\.$", "");
    }

    private static String valueOf(String condition) {
        return parts(condition)[1].strip();
    }

    private static String[] parts(String condition) {
        UsageException.unless(condition.indexOf('=') > 0, FLAG + " takes a column and a value, such as type=QC");
        return condition.split("=", 2);
    }

    /** Programs write 1 as 1.0. */
    private static boolean isSame(String label, String value) {
        return label.replaceFirst("^(-?\\d+)[.,]0+$", "$1").equals(value) || label.equals(value);
    }
}
