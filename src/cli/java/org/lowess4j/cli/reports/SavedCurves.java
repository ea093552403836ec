package org.lowess4j.cli.reports;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.lowess4j.CurveTable;
import org.lowess4j.cli.cells.Formulas;
import org.lowess4j.cli.columns.Frame;
import org.lowess4j.cli.fits.Group;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.Words;

/** The tables of a saved file, one for each group. */
public final class SavedCurves {
    /** What all tables share. */
    public final CurveLabels labels;

    /** Under the empty name if there are no groups. */
    private final Map<String, CurveTable> byGroup = new HashMap<>();

    private SavedCurves(List<CurveTable> tables) throws IOException {
        Map<String, String> shared = tables.get(0).labels();
        this.labels = new CurveLabels(shared);
        for (CurveTable table : tables) {
            Map<String, String> own = table.labels();
            if (own.containsKey(CurveLabels.GROUP) != labels.hasGroups()
                    || byGroup.put(own.getOrDefault(CurveLabels.GROUP, ""), table) != null) {
                throw new IOException(
                        "it has several tables, but not each for a group of its own; keep them in a file each");
            }
            if (!Objects.equals(own.get(CurveLabels.X_TYPE), shared.get(CurveLabels.X_TYPE))) {
                throw new IOException("its tables have different types of x; keep them in a file each");
            }
        }
    }

    public static SavedCurves read(Path file) {
        try (Reader text = new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8)) {
            return new SavedCurves(CurveTable.readAll(text));
        } catch (IOException failure) {
            throw new DataException("cannot read the curve " + Words.printable(file.toString()) + ": "
                    + DataException.describe(failure));
        }
    }

    /** With their number, by which a reader sees that none is lost. */
    static void write(List<CurveTable> tables, OutputStream out) throws IOException {
        StringBuilder text = new StringBuilder();
        for (CurveTable table : tables) {
            (table.labels().containsKey(CurveLabels.GROUP)
                            ? table.withLabel(CurveLabels.GROUPS, "" + tables.size())
                            : table)
                    .write(text);
        }
        // What is too large to be read must not replace a file.
        CurveTable.readAll(new StringReader(text.toString()));
        out.write(text.toString().getBytes(StandardCharsets.UTF_8));
    }

    /** A saved name may also have the apostrophes of formulas, or another form of its accents. */
    public Optional<CurveTable> of(Group group) {
        String printed = Group.labelOf(group.keys().stream()
                .map(key -> new Group.Key(key.name(), Formulas.disarm(key.value())))
                .toList());
        return Stream.of(group.label(), printed, group.id(), Normalizer.normalize(group.label(), Normalizer.Form.NFD))
                .flatMap(name -> Stream.ofNullable(byGroup.get(name)))
                .findFirst();
    }

    public Frame frame() {
        return labels.frame(
                byGroup.values().stream().mapToDouble(CurveTable::from).min().orElseThrow(),
                byGroup.values().stream().mapToDouble(CurveTable::to).max().orElseThrow());
    }
}
