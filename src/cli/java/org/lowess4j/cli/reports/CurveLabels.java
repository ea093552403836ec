package org.lowess4j.cli.reports;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.CurveTable;
import org.lowess4j.cli.cells.Conventions;
import org.lowess4j.cli.cells.DateOrder;
import org.lowess4j.cli.cells.DatePattern;
import org.lowess4j.cli.cells.Decimal;
import org.lowess4j.cli.cells.Kind;
import org.lowess4j.cli.cells.Missing;
import org.lowess4j.cli.cells.Numbers;
import org.lowess4j.cli.columns.Frame;
import org.lowess4j.cli.fits.Group;
import org.lowess4j.cli.fits.Series;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.Words;

/**
 * The labels by which a saved table says what it was fitted to, and how that was read. One that the library wrote may
 * have none.
 */
public final class CurveLabels {
    static final String GROUP = "group";
    static final String GROUPS = "groups";
    static final String X_TYPE = "x-type";
    private static final String X = "x";
    private static final String X_NUMBERS = "x-numbers";
    private static final String X_FORM = "x-form";
    private static final String X_COLUMNS = "x-columns";
    private static final String X_RANGE = "x-range";
    private static final String Y = "y";
    private static final String BY = "by";
    private static final String DATE_ORDER = "date-order";
    private static final String DATE_FORMAT = "date-format";
    private static final String DECIMAL = "decimal";
    private static final String NA = "na";
    private static final String FILL_CODES = "fill-codes";

    private final Map<String, String> labels;

    CurveLabels(Map<String, String> labels) {
        this.labels = labels;
    }

    /** Whatever is as usual gets none. */
    static CurveTable put(CurveTable table, Series series, Conventions conventions) {
        Frame frame = series.x.get(0).frame();
        boolean isPlain = frame.form() == Frame.Form.PLAIN;
        boolean isGrouped = !series.group.isAllRows();
        DatePattern pattern = conventions.datePattern();
        Map<String, @Nullable String> all = new HashMap<>();
        all.put(X, frame.name());
        all.put(X_TYPE, nameOf(frame.kind()));
        all.put(X_NUMBERS, frame.countsAsDates() ? "dates" : null);
        all.put(X_FORM, isPlain ? null : nameOf(frame.form()));
        all.put(X_COLUMNS, frame.sources().equals(List.of(frame.name())) ? null : String.join("\n", frame.sources()));
        all.put(
                X_RANGE,
                isPlain || frame.kind() != Kind.DATE
                        ? null
                        : Numbers.text(frame.from()) + " " + Numbers.text(frame.to()));
        all.put(Y, series.y.name);
        all.put(BY, isGrouped ? Group.namesOf(series.group.keys()) : null);
        all.put(GROUP, isGrouped ? series.group.label() : null);
        all.put(DATE_ORDER, nameOf(frame.order()));
        all.put(DATE_FORMAT, pattern == null ? null : pattern.pattern);
        all.put(DECIMAL, nameOf(conventions.decimal()));
        all.put(
                NA,
                conventions.missing().added().isEmpty()
                        ? null
                        : String.join("\n", conventions.missing().added()));
        all.put(FILL_CODES, conventions.missing().takesFillCodes() ? null : "keep");
        CurveTable labeled = table;
        for (Map.Entry<String, @Nullable String> label : all.entrySet()) {
            labeled = label.getValue() == null ? labeled : labeled.withLabel(label.getKey(), label.getValue());
        }
        return labeled;
    }

    public boolean hasGroups() {
        return labels.containsKey(GROUP);
    }

    public Optional<String> x() {
        return get(X);
    }

    public Optional<String> y() {
        return get(Y);
    }

    public Optional<String> by() {
        return get(BY);
    }

    /** Empty if it does not say. */
    public Optional<Kind> kind() {
        return constant(X_TYPE, Kind.values());
    }

    /** What the flags leave open is as it was in the fit. */
    public Conventions complete(Conventions given) {
        List<String> marks = Stream.concat(
                        given.missing().added().stream(), get(NA).stream().flatMap(String::lines))
                .toList();
        return new Conventions(
                new Missing(
                        marks,
                        given.missing().takesFillCodes() && get(FILL_CODES).isEmpty()),
                given.decimal(),
                given.dateOrder(),
                given.datePattern() == null
                        ? get(DATE_FORMAT).map(DatePattern::new).orElse(null)
                        : given.datePattern(),
                constant(DECIMAL, Decimal.values()).orElse(null));
    }

    /** Without a label of the rows' range, that of the tables serves. */
    Frame frame(double from, double to) {
        String name = x().orElse("");
        double[] range = get(X_RANGE).stream()
                .flatMap(ends -> Stream.of(ends.split(" ", -1)))
                .mapToDouble(end -> Numbers.parse(end, Decimal.POINT))
                .filter(Double::isFinite)
                .toArray();
        return new Frame(
                name,
                kind().orElse(Kind.NUMBER),
                constant(X_FORM, Frame.Form.values()).orElse(Frame.Form.PLAIN),
                get(X_COLUMNS).map(names -> names.lines().toList()).orElse(List.of(name)),
                get(X_NUMBERS).isPresent(),
                constant(DATE_ORDER, DateOrder.values()).orElse(null),
                range.length == 2 ? range[0] : from,
                range.length == 2 ? range[1] : to);
    }

    private Optional<String> get(String name) {
        return Optional.ofNullable(labels.get(name));
    }

    private <T extends Enum<T>> Optional<T> constant(String name, T[] constants) {
        return get(name)
                .map(text -> Stream.of(constants)
                        .filter(constant -> text.equals(nameOf(constant)))
                        .findFirst()
                        .orElseThrow(() -> new DataException("the curve's label " + name + " is " + Words.quote(text)
                                + ", which this lowess does not know; use a newer one")));
    }

    private static @Nullable String nameOf(@Nullable Enum<?> constant) {
        return constant == null
                ? null
                : constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
