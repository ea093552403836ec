package org.lowess4j.internal.fit;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Progress;
import org.lowess4j.internal.support.Workers;

/** The whole of LOWESS: check → sort → windows → (sums → solve → reweigh)*. The {@link Fit} restores the order. */
public final class Fitting {
    private Fitting() {}

    public static Fit run(Settings settings, double[] x, double[] y, double @Nullable [] weights) {
        Input input = settings.check(x, y, weights);
        Rows rows = input.sort(settings.standardize(), settings.period());
        LocalFits fits = LocalFits.of(settings, rows);
        InputOrder order = new InputOrder(input, rows);
        Fit quick = fits.iterations() == 0 ? leftForLater(fits, order) : inOneLoop(fits, order);
        if (quick != null) {
            settings.execution().reportDone();
            return quick;
        }
        Pass pass = fits.findWindows(true);
        Reweighing reweighing = new Reweighing(settings, rows, pass, false);
        iterate(fits, pass, reweighing, settings.execution().progress());
        return new Fit(
                fits,
                order,
                reweighing.robustness(),
                reweighing.refits(),
                RowValues.ofPass(fits, order, pass.estimates));
    }

    /** Fits at the targets of the pass, and again for as long as robustness changes the weights. */
    public static void iterate(LocalFits fits, Pass pass, Reweighing reweighing, Progress listener) {
        Progress progress = fits.startJob(pass, fits.iterations() + 1L, listener);
        do {
            fits.refresh();
            fits.run(pass);
        } while (reweighing.reweigh(pass));
        progress.finish();
    }

    /**
     * The fit that ended after so many refits with these robustness weights, one for each row of the input. It runs no
     * pass.
     */
    public static Fit restore(Settings settings, Input input, double[] robustness, int refits) {
        Checks.length("robustness", robustness, input.size, "one weight for each row of x");
        if (refits < 0 || refits > settings.iterations()) {
            throw Checks.bad("refits", refits, "from 0 to the iterations");
        }
        Rows rows = input.sort(settings.standardize(), settings.period());
        LocalFits fits = LocalFits.of(settings, rows);
        InputOrder order = new InputOrder(input, rows);
        double[] inRowOrder = new double[rows.size()];
        rows.layout.gather(robustness, 0, inRowOrder);
        for (double weight : inRowOrder) {
            if (!(weight >= (refits > 0 ? 0 : 1) && weight <= 1)) {
                throw Checks.bad("a robustness weight", weight, "from 0 to 1, and 1 without refits");
            }
        }
        return new Fit(fits, order, weigh(fits, inRowOrder, refits), refits, new RowValues(fits, order, null));
    }

    /** Without iterations, no value is needed until one is asked for. */
    private static Fit leftForLater(LocalFits fits, InputOrder order) {
        Rows rows = fits.rows;
        rows.resetWeights();
        fits.refresh();
        Workers.stopIfInterruptedAt(order.size);
        double[] robustness = rows.prior() == null ? rows.weight() : Indexing.filled(rows.size(), 1);
        return new Fit(fits, order, robustness, 0, new RowValues(fits, order, null));
    }

    /** Null, and nothing is changed, unless a {@link ShortFit} serves. */
    private static @Nullable Fit inOneLoop(LocalFits fits, InputOrder order) {
        if (!ShortFit.suits(fits.settings, fits.rows)) {
            return null;
        }
        ShortFit quick = new ShortFit(fits.settings);
        double[] values = new double[fits.rows.size()];
        if (!quick.fit(fits.rows, values)) {
            return null;
        }
        double[] robustness = quick.refits() == 0 ? Indexing.filled(values.length, 1) : quick.robustness();
        return new Fit(
                fits,
                order,
                weigh(fits, robustness, quick.refits()),
                quick.refits(),
                new RowValues(fits, order, values));
    }

    /** Gives the rows these robustness weights, and returns the array to keep them in. */
    private static double[] weigh(LocalFits fits, double[] robustness, int refits) {
        Rows rows = fits.rows;
        for (int i = 0; i < rows.size(); i++) {
            rows.weight()[i] = rows.prior(i) * robustness[i];
        }
        rows.setReweighed(refits > 0);
        fits.refresh();
        return rows.prior() == null ? rows.weight() : robustness;
    }
}
