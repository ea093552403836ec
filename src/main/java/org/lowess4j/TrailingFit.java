package org.lowess4j;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.diagnostics.Extent;
import org.lowess4j.internal.fit.Domain;
import org.lowess4j.internal.fit.Queries;
import org.lowess4j.internal.shapes.History;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Lazy;
import org.lowess4j.internal.support.Progress;
import org.lowess4j.internal.support.Search;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.tables.Landmarks;
import org.lowess4j.internal.wrappers.RowResults;
import org.lowess4j.internal.wrappers.Smoothers;

/**
 * A {@link Trailing} fit. It keeps a copy of the rows, and fits the latest of them for each target. Immutable and
 * thread-safe.
 */
public final class TrailingFit implements Curve {
    /** A chunk is at most one of a smoother's small batches, in which a value has the bits that it has alone. */
    private static final int CHUNK = 64;

    /** Gives the values at the sorted targets [from, to), which all know the same first rows. */
    private interface Evaluation {
        void fill(History own, int known, double[] targets, int from, int to, double[] values);
    }

    private final Smoother base;
    private final Execution execution;
    private final History history;
    private final Domain domain;
    private final Extent extent;
    private final double[] x;
    private final Curve newest;

    TrailingFit(Smoother base, int count, Input data, Execution execution) {
        Rows rows = data.sort(false, 0);

        this.base = base;
        this.execution = execution;
        this.history = new History(base, Trailing.settingsOf(base), count, rows.x(), rows.y(), rows.prior());
        this.domain = Domain.everywhere(rows.layout.box());
        this.extent = new Extent(rows.layout.box(), Smoothers.isLogistic(base) ? new double[] {0, 1} : rows.y());
        this.x = data.x().clone();
        // Fitting once now refuses options that do not go together, at any depth of wrappers.
        this.newest = history.fit(rows.size());
    }

    /**
     * {@return the value at each row, in the order given; NaN for one without x, or before the first that takes part}
     */
    public double[] fitted() {
        return values(x, false, through(Curve::unrestricted));
    }

    @Override
    public double[] predict(double[] targets) {
        return Smoothers.atPartsOf(targets, () -> values(targets, false, through(curve -> curve)));
    }

    @Override
    public double[] predict(double[] targets, Consumer<? super Warning> listener) {
        Checks.present("listener", listener);
        double[] values = predict(targets);
        extent.checkOvershoot(new double[][] {targets}, values, listener);
        return values;
    }

    /** Those of the fit to the latest rows of all. */
    @Override
    public List<Warning> warnings() {
        return newest.warnings();
    }

    /** Before the first row, it is the curve as of that row. */
    @Override
    public Curve unrestricted() {
        return Landmarks.shapedLike(this, targets -> values(targets, true, through(Curve::unrestricted)));
    }

    @Override
    public double[] landmarks() {
        return Landmarks.around(history.x());
    }

    /** For the rows that it was made from. One pass gives the values and the robustness weights. */
    Diagnostics diagnostics(Input data) {
        double[] robustness = RowResults.unweighed(data);
        int[] order = data.activeRows();
        IndexSort.sort(Indexing.gather(x, order), order);
        Lazy<double[]> fitted = new Lazy<>(() -> base instanceof Lowess lowess && lowess.iterations() == 0
                ? fitted()
                : values(x, false, noting(robustness, order)));
        Supplier<double[]> weighed = () -> {
            fitted.get();
            return robustness.clone();
        };
        return new RowResults(this, weighed, out -> {
            extent.checkOvershoot(new double[][] {x}, fitted.get(), out);
            return fitted.get();
        });
    }

    /** It notes the weights of each fit's newest rows. {@code order} gives the place of each sorted row. */
    private static Evaluation noting(double[] robustness, int[] order) {
        return (own, known, targets, from, to, values) -> {
            Diagnostics latest = own.diagnose(known);
            double[] weights = latest.robustnessWeights();
            for (int row = known - 1; row >= 0 && own.x()[row] == own.x()[known - 1]; row--) {
                robustness[order[row]] = weights[weights.length - (known - row)];
            }
            double[] found = latest.fit().unrestricted().predict(Arrays.copyOfRange(targets, from, to));
            System.arraycopy(found, 0, values, from, found.length);
        };
    }

    private static Evaluation through(UnaryOperator<Curve> view) {
        return (own, known, targets, from, to, values) -> fill(own, known, view, targets, from, to, values);
    }

    private double[] values(double[] targets, boolean looksAhead, Evaluation evaluation) {
        Queries queries = new Queries(targets, domain, base.missingValues());
        double[] sorted = queries.points()[0];
        double[] values = Indexing.filled(sorted.length, Double.NaN);
        int chunks = Workers.chunks(sorted.length, CHUNK);
        Progress progress = execution
                .progress()
                .startJobs(chunks, Workers.chunks(chunks, execution.workers().threads()));
        execution.workers().run(chunks, (worker, chunk) -> {
            History own = history.view();
            for (int from = chunk * CHUNK, limit = Workers.end(chunk, CHUNK, sorted.length), known = 0, to;
                    from < limit;
                    from = to) {
                known = Search.gallop(
                        own.x(),
                        known,
                        looksAhead ? Math.max(own.x()[0], sorted[from]) : sorted[from],
                        Double.MIN_VALUE);
                to = known == own.x().length ? limit : Math.min(limit, Search.gallop(sorted, from, own.x()[known], 0));
                if (known > 0) {
                    evaluation.fill(own, known, sorted, from, to, values);
                }
            }
            progress.advance(1);
        });
        progress.finish();
        return queries.restore(values);
    }

    private static void fill(
            History own, int known, UnaryOperator<Curve> view, double[] sorted, int from, int to, double[] values) {
        double[] fromFit = null;
        for (int j = from; j < to; j++) {
            values[j] = sorted[j] < own.x()[known - 1] ? Double.NaN : own.quickValue(known, sorted[j], false);
            if (Double.isNaN(values[j])) {
                fromFit = fromFit == null
                        ? view.apply(own.fit(known)).predict(Arrays.copyOfRange(sorted, from, to))
                        : fromFit;
                values[j] = fromFit[j - from];
            }
        }
    }
}
