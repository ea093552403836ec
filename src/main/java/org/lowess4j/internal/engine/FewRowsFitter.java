package org.lowess4j.internal.engine;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Limits;
import org.lowess4j.internal.support.Kernels;
import org.lowess4j.internal.windows.Windows;

/** WINDOW for the lines of a tiny fit, which would spend more on laying out lanes than on its rows. */
final class FewRowsFitter implements Fitter {
    static final int MOST_ROWS = 40;

    /**
     * While the squared gain is below this, the roundings of so few rows stay under 1e-11 of y, and there is no sliver.
     */
    private static final double WELL_POSED = 64;

    private final Engine engine;
    private final Backend backend;
    private @Nullable Fitter general;

    FewRowsFitter(Engine engine, Backend backend) {
        this.engine = engine;
        this.backend = backend;
    }

    @Override
    public void fit(Targets targets, int from, int to, Estimates out) {
        Windows windows = targets.windows();
        double leastWeight = Limits.leastWeight(engine.heaviestPrior);
        for (int j = from; j < to; j++) {
            if (!fitLine(windows, j, leastWeight, out)) {
                if (general == null) {
                    general = engine.newGeneralFitter(FirstTiles.NONE, backend);
                }
                general.fit(targets, j, j + 1, out);
            }
        }
    }

    private boolean fitLine(Windows windows, int j, double leastWeight, Estimates out) {
        double[] x = engine.line.x(), y = engine.line.y(), weights = engine.line.weight();
        int exponent = engine.spec.kernel().exponent(),
                power = engine.spec.kernel().power(),
                i = windows.from(j),
                end = windows.to(j);
        if (windows.isNearestRows(j)) {
            return false;
        }
        double target = windows.target(j), inverse = 1 / windows.bandwidth(j);
        int near = Math.max(i, Math.min(end - 1, windows.split(j)));
        double reference = weights[near] > 0 ? y[near] : 0, w0 = 0, w1 = 0, w2 = 0, y0 = 0, y1 = 0;
        do {
            double u = (x[i] - target) * inverse,
                    weight = Kernels.upToCube(1 - Kernels.upToCube(Math.abs(u), exponent), power) * weights[i];
            double moment = weight * u, response = y[i] - reference;
            w0 += weight;
            w1 += moment;
            w2 += moment * u;
            y0 += weight * response;
            y1 += moment * response;
        } while (++i != end);
        double determinant = w0 * w2 - w1 * w1,
                per = 1 / determinant,
                slope = (w0 * y1 - w1 * y0) * per,
                value = reference + (w2 * y0 - w1 * y1) * per;
        out.set(j, value, slope * inverse + 0.0);
        out.setRules(j, 0);
        return determinant * WELL_POSED > w0 * w2 && w2 >= leastWeight && Limits.isHarmless(reference, Math.abs(value));
    }
}
