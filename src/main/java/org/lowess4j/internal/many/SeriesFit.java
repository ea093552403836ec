package org.lowess4j.internal.many;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.data.RowLoader;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.fit.Fitting;
import org.lowess4j.internal.fit.Reweighing;
import org.lowess4j.internal.fit.Settings;
import org.lowess4j.internal.fit.ShortFit;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Progress;
import org.lowess4j.internal.tolerance.Interpolator;

/**
 * The exact fit of one series after another, each with its own x of one predictor. It takes the steps of
 * {@link Fitting#run} and gives the same bits, but reuses every array. One thread at a time.
 */
final class SeriesFit {
    /** Chosen: room for so many skipped rows costs little, and spares short series any later growth. */
    private static final int FEW_TARGETS = 1024;

    private final Settings settings;
    private final RowLoader loader;
    private final Rows rows;
    private final Engine engine;
    private final Pass atPlaces;
    private final Reweighing reweighing;
    private final Progress progress;
    private final ShortFit shortFit;
    private final double[] shortValues;
    private double[] places = Indexing.NONE;

    /** Null until a series has needed it. */
    private @Nullable OtherTargets otherTargets;

    SeriesFit(Settings settings, int capacity, boolean weighted) {
        this.settings = settings;
        this.loader = new RowLoader(capacity, weighted, settings.standardize(), settings.period());
        this.rows = loader.rows;
        this.engine = settings.engineFor(rows);
        this.atPlaces = new Pass(engine, engine.roomFor(rows.layout.columns(), false), false, settings.workers());
        this.reweighing = new Reweighing(settings, rows, atPlaces, false);
        this.progress = settings.execution().progress();
        this.shortFit = new ShortFit(settings);
        this.shortValues = new double[Math.min(capacity, ShortFit.MOST_ROWS)];
        reweighing.reserve();
    }

    int capacity() {
        return rows.capacity();
    }

    /** As {@link RowLoader#load}. Returns false if a lone fit of these rows would interpolate, which this does not. */
    boolean load(double[] x, double[] y, double @Nullable [] weights, int from, int to, boolean allTakePart) {
        loader.load(x, y, weights, from, to, allTakePart);
        settings.rescaleWeights(rows);
        engine.reload();
        return settings.tolerance() == 0 || !Interpolator.mayPay(engine, rows.layout.placeCount());
    }

    /** Fits the loaded rows. {@code x} is the array that they came from, and {@code out} gets the same range. */
    void smooth(double[] x, double[] out) {
        int skipped = loader.skippedCount();
        double[] atRows = shortValues;
        double[] atSkipped = Indexing.NONE;
        if (skipped == 0 && ShortFit.suits(settings, rows) && shortFit.fit(rows, shortValues)) {
            progress.startFits(1, false).finish();
        } else {
            runPasses(true);
            atRows = reweighing.inRowOrder(atPlaces.estimates.values());
        }
        if (skipped > 0) {
            OtherTargets others = othersFor(skipped);
            for (int i = 0; i < skipped; i++) {
                others.targets()[i] = x[loader.skipped(i)];
            }
            atSkipped = others.values(skipped);
        }
        loader.restore(atRows, atSkipped, out);
    }

    /** Finds the weights of the last pass, and runs that pass only if the values at the rows are wanted. */
    void runPasses(boolean withValues) {
        reweighing.start();
        engine.refresh();
        long fits = (settings.iterationsFor(rows) + (withValues ? 1L : 0)) * rows.layout.placeCount();
        if (fits > 0) {
            locate();
        }
        atPlaces.startJob(fits, progress.startFits(fits, false));
        while (withValues || reweighing.hasRefitsLeft()) {
            atPlaces.run();
            if (!reweighing.reweigh(atPlaces)) {
                break;
            }
            engine.refresh();
        }
        progress.finish();
    }

    /** What those weights give a row that takes no part. */
    double valueAt(double target) {
        OtherTargets others = othersFor(1);
        others.targets()[0] = target;
        return others.values(1)[0];
    }

    private void locate() {
        if (rows.layout.hasTies() && places.length == 0) {
            places = new double[rows.capacity()];
        }
        engine.relocate(
                atPlaces.targets,
                rows.layout.hasTies() ? rows.layout.writePlaces(places) : rows.x(),
                rows.layout.placeCount(),
                settings.workers());
    }

    private OtherTargets othersFor(int count) {
        if (otherTargets == null || otherTargets.targets().length < count) {
            int room = (int) Math.min(rows.capacity(), Math.max(FEW_TARGETS, 2L * count));
            otherTargets = new OtherTargets(settings, engine, room);
        }
        return otherTargets;
    }
}
