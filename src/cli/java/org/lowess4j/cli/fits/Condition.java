package org.lowess4j.cli.fits;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.lowess4j.cli.cells.Formulas;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.columns.Role;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.Indices;
import org.lowess4j.cli.support.Notice;
import org.lowess4j.cli.support.UsageException;
import org.lowess4j.cli.support.Words;

/** Which rows to fit on. The others get weight 0, and so still a value. */
public record Condition(String column, String value) {
    public static Condition parse(String text) {
        UsageException.unless(
                text.indexOf('=') > 0, Role.FIT_WHERE.flag + " takes a column and a value, such as type=QC");
        String[] parts = text.split("=", 2);
        return new Condition(parts[0], Formulas.restore(parts[1].strip()));
    }

    /** The given weights, or 1, where it holds, and else 0. */
    Column weights(Column labels, Optional<Column> given) {
        int[] chosen = Indices.where(labels.labels.size(), code -> holdsFor(labels.labels.get(code)));
        if (chosen.length == 0) {
            throw new DataException("no row has " + Words.quote(value) + " in column " + Words.quote(labels.name)
                    + "; choose among its " + Words.someOf("value", labels.labels));
        }
        return Column.numbers(
                labels.name,
                Indices.generate(
                        labels.size(),
                        row -> Arrays.binarySearch(chosen, (int) labels.values()[row]) < 0
                                ? 0
                                : given.isPresent() ? given.get().values()[row] : 1));
    }

    /** Other spellings of the value, which may have been meant too. */
    Optional<Notice> nearMisses(Column labels) {
        List<String> near = labels.labels.stream()
                .filter(label -> !Words.canonical(label).equals(Words.canonical(value))
                        && letters(label).equals(letters(value)))
                .toList();
        return near.isEmpty()
                ? Optional.empty()
                : Optional.of(Notice.note(Role.FIT_WHERE.flag + " takes " + Words.quote(value) + " but not the "
                        + Words.someOf("value", near)));
    }

    /** Programs write 1 as 1.0. */
    private boolean holdsFor(String label) {
        return Words.canonical(label).equals(Words.canonical(value))
                || label.replaceFirst("^(-?\\d+)[.,]0+$", "$1").equals(value);
    }

    /** In one case and one width, without a closing period. */
    private static String letters(String label) {
        return Normalizer.normalize(label, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceFirst("\\.$", "");
    }
}
