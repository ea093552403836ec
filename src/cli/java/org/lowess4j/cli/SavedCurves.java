package org.lowess4j.cli;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.LineNumberReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.lowess4j.CurveTable;
import org.lowess4j.cli.table.Column;
import org.lowess4j.cli.table.DataException;
import org.lowess4j.cli.table.Request;

/** The tables of a saved file, and the labels by which they say what they were fitted to. One that the library wrote may have none. */
final class SavedCurves {
    private static final String X = "x",
            X_TYPE = "x-type",
            X_NUMBERS = "x-numbers",
            Y = "y",
            BY = "by",
            GROUP = "group",
            GROUPS = "groups";

    /** Under the empty name if there are no groups. */
    private final Map<String, CurveTable> byGroup = new HashMap<>();

    private final Map<String, String> shared;

    private SavedCurves(List<CurveTable> tables, int lines) throws IOException {
        this.shared = tables.get(0).labels();
        for (CurveTable table : tables) {
            Map<String, String> own = table.labels();
            if (own.containsKey(GROUP) != hasGroups() || byGroup.put(own.getOrDefault(GROUP, ""), table) != null) {
                throw new IOException(
                        "it has several tables, but not each for a group of its own; keep them in a file each");
            }
            if (!Objects.equals(own.get(X_TYPE), shared.get(X_TYPE))) {
                throw new IOException("its tables have different types of x; keep them in a file each");
            }
        }
        String saved = shared.getOrDefault(GROUPS, "" + tables.size());
        if (!saved.equals("" + tables.size())) {
            throw new IOException("line " + (lines + 1) + ": the text ends after " + tables.size() + " of "
                    + DataException.printable(saved)
                    + " tables, so it was changed or cut off; restore the file, or save it again");
        }
    }

    static SavedCurves read(Path file) {
        try (LineNumberReader text =
                new LineNumberReader(new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
            List<CurveTable> tables = CurveTable.readAll(text);
            return new SavedCurves(tables, text.getLineNumber());
        } catch (IOException failure) {
            throw new DataException("cannot read the curve " + DataException.printable(file.toString()) + ": "
                    + DataException.describe(failure));
        }
    }

    static CurveTable labeled(CurveTable table, Group group, List<Request> requests) {
        Column x = group.x().get(0);
        CurveTable labeled =
                table.withLabel(X, x.name).withLabel(X_TYPE, nameOf(x.kind)).withLabel(Y, group.y().name);
        if (requests.stream().anyMatch(request -> request.digits().alone() == Request.Digits.ANY_DATES)) {
            labeled = labeled.withLabel(X_NUMBERS, "dates");
        }
        return group.label == null
                ? labeled
                : labeled.withLabel(BY, Group.namesOf(group.table.all(InputOptions.BY)))
                        .withLabel(GROUP, group.label);
    }

    /** Each table has its own checksum, so only their number shows that the last ones are missing. */
    static List<CurveTable> counted(List<CurveTable> tables) {
        return tables.stream()
                .map(table -> table.labels().containsKey(GROUP) ? table.withLabel(GROUPS, "" + tables.size()) : table)
                .toList();
    }

    boolean hasGroups() {
        return shared.containsKey(GROUP);
    }

    Optional<CurveTable> of(String group) {
        return Optional.ofNullable(byGroup.get(group));
    }

    Optional<String> xName() {
        return Optional.ofNullable(shared.get(X));
    }

    Optional<String> byName() {
        return Optional.ofNullable(shared.get(BY));
    }

    /** Digits mean in the new file what they meant in the old one. */
    Request.Digits digits() {
        return shared.containsKey(X_NUMBERS)
                ? Request.Digits.DATE_PARTS
                : nameOf(Column.Kind.DATE).equals(shared.get(X_TYPE)) ? Request.Digits.DATES : Request.Digits.NUMBERS;
    }

    /** Refuses an x of another kind. If the curves do not say theirs, it notes how times count. */
    void checkKind(Column x, List<String> notes) {
        String saved = shared.get(X_TYPE);
        if (saved == null && x.kind.isTimed()) {
            notes.add("the curve does not say what its x is, so times count as seconds since "
                    + (x.kind == Column.Kind.DATE ? "1970" : "midnight"));
        }
        if (saved != null && !saved.equals(nameOf(x.kind)) && x.range().getCount() > 0) {
            throw new DataException("column " + DataException.quote(x.name) + " holds " + nameOf(x.kind)
                    + "s, but the curve was fitted to " + DataException.printable(saved)
                    + "s; choose another --x, or give --x-type");
        }
    }

    private static String nameOf(Column.Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }
}
