package org.lowess4j.cli.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.lowess4j.CurveTable;
import org.lowess4j.Extrapolation;
import org.lowess4j.cli.cells.Kind;
import org.lowess4j.cli.cells.Numbers;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.fits.Group;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.Indices;
import org.lowess4j.cli.support.Notice;
import org.lowess4j.cli.support.Words;

/** The values of saved curves at a file's rows, and why some rows have none. */
public final class Lookup {
    private final Column x;
    private final double[] values;
    private final List<Notice> notices = new ArrayList<>();
    private final List<String> unknownGroups = new ArrayList<>();
    private int withoutX;
    private int withoutCurve;
    private int outside;
    private int inGaps;

    /** A policy overrules that of the tables. */
    public Lookup(SavedCurves curves, Optional<Extrapolation> policy, Column x, List<Group> groups) {
        this.x = x;
        this.values = Indices.filled(x.size(), Double.NaN);
        checkKind(curves.labels.kind());
        for (Group group : groups) {
            double[] targets = group.select(x).values();
            Optional<CurveTable> table = curves.of(group)
                    .map(saved -> policy.map(saved::withExtrapolation).orElse(saved));
            if (table.isPresent()) {
                group.scatter(
                        Indices.generate(targets.length, row -> valueAt(table.get(), targets[row], group)), values);
            } else {
                unknownGroups.add(group.label());
                withoutCurve += targets.length;
            }
        }
        if (withoutCurve == x.size()) {
            throw new DataException(noCurve());
        }
        if (withoutCurve > 0) {
            notices.add(Notice.warning("no-curve", noCurve()));
        }
    }

    public double[] values() {
        return values;
    }

    /** Its own, around those on the file. */
    public List<Notice> notices(List<Notice> onTheFile) {
        String counts = Numbers.range(values).getCount() + " of " + Words.count(values.length, "row")
                + (values.length == 1 ? " has" : " have")
                + " a value, " + outside + " outside the curve's range"
                + (inGaps > 0 ? ", " + inGaps + " in its gaps" : "")
                + (withoutX > 0 ? ", " + withoutX + " without x" : "")
                + (withoutCurve > 0 ? ", " + withoutCurve + " in groups without a curve" : "");
        return Stream.of(List.of(Notice.note(counts)), onTheFile, notices)
                .flatMap(List::stream)
                .toList();
    }

    private void checkKind(Optional<Kind> saved) {
        if (saved.isEmpty() && x.kind.isTimed()) {
            notices.add(Notice.note("the curve does not say what its x is, so times count as seconds since "
                    + (x.kind == Kind.DATE ? "1970" : "midnight")));
        }
        if (saved.isPresent() && saved.get() != x.kind && x.range().getCount() > 0) {
            throw new DataException(
                    "column " + Words.quote(x.name) + " holds " + plural(x.kind) + ", but the curve was fitted to "
                            + plural(saved.get()) + "; choose another --x, or give --x-type");
        }
    }

    private double valueAt(CurveTable table, double target, Group group) {
        boolean isOutside = table.repeatsEvery().isEmpty() && (target < table.from() || target > table.to());
        if (isOutside && table.extrapolation() == Extrapolation.ERROR) {
            DoubleFunction<String> shown =
                    x.with(new double[] {target, table.from(), table.to()}).format();
            throw new DataException(group.prefix() + shown.apply(target) + " lies outside the curve's range, "
                    + shown.apply(table.from()) + " to " + shown.apply(table.to())
                    + "; choose another --extrapolation");
        }
        double value = table.predict(target);
        withoutX += Double.isNaN(target) ? 1 : 0;
        outside += isOutside ? 1 : 0;
        inGaps += Double.isNaN(value) && !Double.isNaN(target) && !isOutside ? 1 : 0;
        return value;
    }

    private String noCurve() {
        return "no curve was saved for " + Words.someOf("group", unknownGroups)
                + "; check --by, and how the names are spelled";
    }

    private static String plural(Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT) + "s";
    }
}
