package org.lowess4j.internal.fit;

import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Progress;
import org.lowess4j.internal.support.Workers;

/**
 * The state of a fit: its sorted rows under their weights, and the way back to the caller's order. {@link #of} is the whole of
 * LOWESS. Once that has returned, the fit keeps no scratch, and threads may share it. All that is transient follows from the rest.
 */
public final class Fit {
    public final Settings settings;
    public final transient Engine engine;

    final transient Rows rows;
    final InputOrder order;

    /** Where most values are wanted: the distinct places of the rows, or the anchors. */
    final transient double[][] places;

    /** Null if all values are exact. */
    final transient @Nullable Interpolator interpolator;

    /** The weights of the last pass, and the refits before it. */
    double[] robustness = Indexing.NONE;

    int refits;

    // These wait until they are asked for.
    private transient volatile @Nullable Domain domain;
    private transient volatile @Nullable Fit rebuilt;
    private transient volatile double @Nullable [] atShortRows;
    private transient @Nullable Estimates atPlaces, atSkippedRows;
    private transient @Nullable FitWarnings warnings;
    private transient @Nullable Variances variances;
    private transient @Nullable LogitErrors logitErrors;

    /** Without an allowance, or where interpolation cannot pay, values are exact. */
    Fit(
            Settings settings,
            Engine engine,
            InputOrder order,
            double[][] places,
            @Nullable Supplier<Allowance> allowance) {
        this.settings = settings;
        this.engine = engine;
        this.rows = engine.rows;
        this.order = order;
        this.places = places;
        this.interpolator = allowance != null && settings.tolerance > 0 && Interpolator.mayPay(engine, places[0].length)
                ? new Interpolator(engine, places, allowance, settings.workers())
                : null;
    }

    /** check → sort → windows → (sums → solve → reweigh)*, and {@link #fitted} restores the order. */
    public static Fit of(Settings settings, double[] x, double[] y, double @Nullable [] weights) {
        Input input = settings.check(x, y, weights);
        Rows rows = input.sort(settings.standardize, settings.period);
        Fit fit = unfitted(settings, input, rows);
        if (fit.isOnDemand()) {
            return fit.leftForLater(settings);
        }
        if (fit.fitShort()) {
            return fit.reported(settings);
        }
        Pass pass = fit.findWindows(true);
        Reweighing reweighing = new Reweighing(settings, rows, pass, false);
        Progress progress =
                fit.startJob(pass, fit.iterations() + 1L, settings.execution().progress());
        do {
            fit.refresh();
            fit.interpolate(pass);
            pass.run();
        } while (reweighing.reweigh(pass));
        progress.finish();
        return fit.keep(pass, reweighing);
    }

    /** The fit that ended after so many refits with these robustness weights, one for each row of the input. It runs no pass. */
    public static Fit restore(Settings settings, Input input, double[] robustness, int refits) {
        Checks.length("robustness", robustness, input.size, "one weight for each row of x");
        if (refits < 0 || refits > settings.iterations()) {
            throw Checks.bad("refits", refits, "from 0 to the iterations");
        }
        Fit fit = unfitted(settings, input, input.sort(settings.standardize, settings.period));
        double[] inRowOrder = new double[fit.rows.size()];
        fit.rows.gather(robustness, 0, inRowOrder);
        for (double weight : inRowOrder) {
            if (!(weight >= (refits > 0 ? 0 : 1) && weight <= 1)) {
                throw Checks.bad("a robustness weight", weight, "from 0 to 1, and 1 without refits");
            }
        }
        fit.weigh(inRowOrder, refits);
        return fit;
    }

    /** This fit, unless a serializer has copied only the fields that are not transient. */
    public Fit whole() {
        if (engine == null && rebuilt == null) {
            rebuilt = restore(settings, input(), robustnessWeights(), refits);
        }
        return rebuilt == null ? this : rebuilt;
    }

    public Input input() {
        return order.input(settings.missingValues);
    }

    /** Whether the values at the rows wait until something asks for them. */
    public boolean isOnDemand() {
        return iterations() == 0;
    }

    /** The most refits for the y that the rows now have. */
    int iterations() {
        return settings.iterationsFor(rows);
    }

    public double[] fitted() {
        if (atShortRows == null && atPlaces == null && isOnDemand()) {
            fitShort();
        }
        return order.restore(
                inRowOrder(),
                order.hasSkippedRows() ? skippedRows().restore(atSkippedRows().values()) : Indexing.NONE,
                1);
    }

    public double[] residuals() {
        return order.residuals(fitted());
    }

    public double[] robustnessWeights() {
        return order.restoreWith(robustness, 1);
    }

    public double[] slopes() {
        Estimates atRows = atPlaces().hasSlopes() ? atPlaces() : at(places, true).estimates;
        return order.restore(
                rows.spread(atRows.slopes(), null), skippedRows().restoreSlopes(atSkippedRows()), rows.dimensions);
    }

    /** {@code within} is this fit's domain, or one derived from it. */
    public double[] predict(double[] targets, Domain within) {
        Queries queries = new Queries(targets, within, settings.missingValues);
        return queries.restore(at(queries.points(), false).estimates.values());
    }

    public double predict(double target) {
        double value = rows.dimensions == 1 && interpolator == null ? domain().valueAt(target, engine) : Double.NaN;
        return Double.isFinite(value) ? value : predict(new double[] {target}, domain())[0];
    }

    public double[] predictSlopes(double[] targets) {
        Queries queries = queries(targets);
        return queries.restoreSlopes(at(queries.points(), true).estimates);
    }

    public Domain domain() {
        Domain known = domain;
        if (known == null) {
            known = Domain.of(settings, engine);
            domain = known;
        }
        return known;
    }

    public Tally tally() {
        return Tally.of(order.size, robustness, refits);
    }

    public Degeneracy degeneracy() {
        return Degeneracy.of(
                atPlaces(), j -> rows.dimensions > 1 ? 1 : rows.countWithin(new double[] {places[0][j]}, 0, 1));
    }

    /** The largest error of a value that a probe has seen. */
    public double largestError() {
        return interpolator == null ? 0 : interpolator.mesh().largestError;
    }

    public synchronized FitWarnings warnings() {
        warnings = warnings == null ? new FitWarnings(this) : warnings;
        return warnings;
    }

    public synchronized Variances variances() {
        variances = variances == null ? new Variances(this) : variances;
        return variances;
    }

    public synchronized LogitErrors logitErrors() {
        logitErrors = logitErrors == null ? new LogitErrors(this) : logitErrors;
        return logitErrors;
    }

    /** The rows have no weights yet. */
    static Fit unfitted(Settings settings, Input input, Rows rows) {
        Engine engine = settings.engineFor(rows);
        Settings kept = settings.onDemand();
        return new Fit(
                kept,
                engine,
                new InputOrder(input, rows),
                rows.places(),
                settings.tolerance == 0
                        ? null
                        : () -> Allowance.absolute(Tolerances.ofValues(kept, engine, rows.weight())));
    }

    /** Another quantity over the same windows, such as a variance. */
    Fit over(Rows other, Model model, boolean withInfluence, Allowance allowance) {
        Fit derived = new Fit(settings, engine.over(other, model, withInfluence), order, places, () -> allowance);
        derived.domain = domain();
        return derived;
    }

    /** A pass over the rows' own places. It keeps slopes if they are wanted, unless tiles can find them again in little time. */
    Pass findWindows(boolean wantsSlopes) {
        boolean withSlopes = wantsSlopes && interpolator == null && !engine.hasTiles();
        return new Pass(engine, engine.locate(places, false, settings.workers()), withSlopes, settings.workers());
    }

    Progress startJob(Pass pass, long passes, Progress progress) {
        long fits = passes * pass.targets.count();
        // A mesh chooses its back end batch by batch. It pays only for a few cells' worth of targets.
        pass.startJob(interpolator == null ? fits : 0, progress);
        return progress.startFits(
                fits,
                progress.isHeard() && interpolator == null && Interpolator.mayPay(engine, pass.targets.count() / 8));
    }

    /** Call whenever the rows' y or weights have changed. */
    void refresh() {
        engine.refresh();
        if (interpolator != null) {
            interpolator.expire();
        }
    }

    /** Under a tolerance, takes from the mesh what it can, and leaves the pass the rest. */
    void interpolate(Pass pass) {
        if (interpolator != null && pass.targets.count() > 0) {
            interpolator.fill(pass);
        }
    }

    /** Returns false, and changes nothing, where that takes passes. */
    private boolean fitShort() {
        if (!ShortFit.suits(settings, rows)) {
            return false;
        }
        ShortFit quick = new ShortFit(settings);
        double[] values = new double[rows.size()];
        if (!quick.fit(rows, values)) {
            return false;
        }
        if (!isOnDemand()) {
            weigh(quick.refits() == 0 ? Indexing.filled(rows.size(), 1) : quick.robustness(), quick.refits());
        }
        atShortRows = values;
        return true;
    }

    private Fit keep(Pass pass, Reweighing reweighing) {
        atPlaces = pass.estimates;
        robustness = reweighing.robustness;
        refits = reweighing.refits();
        if (order.hasSkippedRows()) {
            atSkippedRows();
        }
        return this;
    }

    Queries queries(double[] targets) {
        return new Queries(targets, domain(), settings.missingValues);
    }

    /** The rows that have an x but take no part, as targets. */
    Queries skippedRows() {
        return new Queries(order.skippedX, domain().forSkippedRows(), null);
    }

    /** A finished pass at some points. */
    Pass at(double[][] points, boolean withSlopes) {
        boolean alone = domain().fitsAlone(points[0].length);
        Pass pass = new Pass(engine, engine.locate(points, alone, settings.workers()), withSlopes, settings.workers());
        return Workers.predicting(pass.targets.count(), () -> runOnDemand(pass));
    }

    /** The values at the rows that took part. */
    double[] inRowOrder() {
        double[] values = atShortRows;
        return values == null ? rows.spread(atPlaces().values(), null) : values;
    }

    synchronized Estimates atSkippedRows() {
        atSkippedRows = atSkippedRows == null ? at(skippedRows().points(), true).estimates : atSkippedRows;
        return atSkippedRows;
    }

    /** Takes over robustness weights that are in the order of the rows. */
    private void weigh(double[] weights, int refitsSoFar) {
        for (int i = 0; i < rows.size(); i++) {
            rows.weight()[i] = rows.prior(i) * weights[i];
        }
        robustness = rows.prior() == null ? rows.weight() : weights;
        refits = refitsSoFar;
        rows.setReweighed(refits > 0);
        refresh();
    }

    private synchronized Estimates atPlaces() {
        if (atPlaces == null && refits > 0 && engine.hasTiles()) {
            // The last pass took over the tiles of the first, and needs them for its very bits.
            Fit twin = restore(settings, input(), Indexing.filled(order.size, 1), 0);
            Pass pass = twin.runOnDemand(twin.findWindows(true));
            twin.weigh(robustness, refits);
            atPlaces = twin.runOnDemand(pass).estimates;
        }
        atPlaces = atPlaces == null ? runOnDemand(findWindows(true)).estimates : atPlaces;
        return atPlaces;
    }

    private Pass runOnDemand(Pass pass) {
        Progress progress = startJob(pass, 1, settings.execution().progress());
        interpolate(pass);
        pass.run();
        progress.finish();
        return pass;
    }

    private Fit leftForLater(Settings given) {
        rows.resetWeights();
        robustness = rows.prior() == null ? rows.weight() : Indexing.filled(rows.size(), 1);
        refresh();
        Workers.stopIfInterruptedAt(order.size);
        return reported(given);
    }

    /** Tells the listener of a fit that has run no pass. */
    private Fit reported(Settings given) {
        DoubleConsumer listener = given.execution().listener();
        if (listener != null) {
            listener.accept(1);
        }
        return this;
    }
}
