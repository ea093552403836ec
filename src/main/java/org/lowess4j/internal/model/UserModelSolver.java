package org.lowess4j.internal.model;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.lowess4j.LocalModel;

/** Presents a user's local model to the formulations. */
public final class UserModelSolver implements LocalSolver {
    private final LocalModel model;
    private final double[] result;
    private @Nullable WindowView view;

    /** No lambda, which serializers that copy fields cannot carry. */
    public static final class Source implements IntFunction<LocalSolver> {
        public final LocalModel model;

        Source(LocalModel model) {
            this.model = model;
        }

        @Override
        public LocalSolver apply(int dimensions) {
            return new UserModelSolver(model, dimensions);
        }
    }

    private UserModelSolver(LocalModel model, int dimensions) {
        this.model = model;
        this.result = new double[1 + dimensions];
    }

    @Override
    public void solve(LocalProblem rows, Estimate estimate) {
        if (view == null || view.rows != rows) {
            view = new WindowView(rows);
        }
        rows.dropWeightless();
        Arrays.fill(result, 0);
        model.fit(view, result);
        for (double number : result) {
            if (!Double.isFinite(number)) {
                throw new IllegalStateException("the local model gave " + Arrays.toString(result) + " at the target "
                        + Arrays.toString(rows.target()) + ", but must give finite numbers, even for a single row");
            }
        }
        estimate.setValue(result[0]);
        System.arraycopy(result, 1, estimate.slope(), 0, rows.dimensions);
    }
}
