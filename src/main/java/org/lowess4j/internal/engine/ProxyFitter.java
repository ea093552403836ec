package org.lowess4j.internal.engine;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Limits;
import org.lowess4j.internal.model.LocalProblem;
import org.lowess4j.internal.model.LocalSolver;
import org.lowess4j.internal.model.LogisticSolver;
import org.lowess4j.internal.model.LogisticSolver.Outcome;
import org.lowess4j.internal.proxies.ProxyTree;
import org.lowess4j.internal.proxies.ProxyWindow;
import org.lowess4j.internal.windows.Windows;

/**
 * The careful solve of a window's proxies in place of its rows, in a time that grows with the logarithm of the window.
 * It serves the Gaussian and the logistic model, and is the last rung for the rest.
 */
final class ProxyFitter implements Fitter {
    /**
     * Chosen: the last target's logit is a good start if it leads to the optimum after so many covers, and else it is
     * dropped.
     */
    private static final int COVERS_FROM_LAST = 4;

    /** Chosen: far more than a start from a constant needs, even where a line separates the outcomes. */
    private static final int MOST_COVERS = 100;

    private final Engine engine;
    private final Backend backend;
    private final ProxyTree tree;
    private final ProxyWindow window;
    private final LocalProblem local;
    private final LocalSolver solver;
    private final Estimate estimate;
    private @Nullable CarefulSolver direct;

    ProxyFitter(Engine engine, Backend backend) {
        this.engine = engine;
        this.backend = backend;
        this.tree = engine.proxies();
        this.window = new ProxyWindow(tree, engine.kernel, engine.model.degree, engine.withInfluence, backend);
        this.local = new LocalProblem(engine.line.layout.scale());
        this.solver = LocalSolver.of(engine.model, 1, backend);
        this.estimate = new Estimate(1, engine.withInfluence);
    }

    @Override
    public void fit(Targets targets, int from, int to, Estimates out) {
        Windows windows = targets.windows();
        for (int j = from; j < to; j++) {
            if (j == from || targets.alone()) {
                window.forget();
            }
            fit(windows, j, out);
        }
    }

    /** Call before the first of some consecutive targets. */
    void forget() {
        window.forget();
    }

    void fit(Windows windows, int j, Estimates out) {
        if (!windows.isNearestRows(j) && solve(windows, j) && Double.isFinite(estimate.value())) {
            if ((estimate.rules() & Estimate.MAY_BE_SLIVER) != 0 && window.boundOnSquaredGain() < Limits.NO_SLIVER) {
                estimate.setRules(estimate.rules() & ~Estimate.MAY_BE_SLIVER);
            }
            out.set(j, estimate);
            return;
        }
        window.forget();
        direct = direct == null ? new CarefulSolver(engine, backend) : direct;
        direct.fit(windows, j, windows.from(j), windows.to(j), out);
    }

    private boolean solve(Windows w, int j) {
        estimate.setRules(0);
        if (!window.moveTo(tree, w.from(j), w.to(j), w.target(j), w.bandwidth(j))) {
            estimate.setRules(Estimate.WITHOUT_ROBUSTNESS);
            window.moveTo(tree.withoutRobustness(), w.from(j), w.to(j), w.target(j), w.bandwidth(j));
        }
        if (solver instanceof LogisticSolver logistic) {
            return solveLogistic(logistic);
        }
        if (!window.refine()) {
            return false;
        }
        if (engine.model.isPlainLine()) {
            int rules = estimate.rules();
            window.solveLine(estimate);
            if (!engine.withInfluence) {
                return true;
            }
            estimate.setRules(rules);
            if (window.addInfluenceOfLine(engine.model.slopeRun, estimate)) {
                return true;
            }
        }
        window.copyTo(local, 1 / window.scale());
        local.target()[0] = w.target(j);
        solver.solve(local, estimate);
        return true;
    }

    /** The steeper the logit, the narrower must the nodes be. So the window is covered anew whenever that has moved. */
    private boolean solveLogistic(LogisticSolver logistic) {
        int rules = estimate.rules();
        boolean isFromLast = window.logit()[0] != 0;
        for (int covers = 1; covers <= MOST_COVERS && window.refine(); covers++) {
            window.copyTo(local, 1);
            estimate.setRules(rules);
            Outcome outcome = logistic.solveNear(local, window.logit(), estimate);
            if (outcome == Outcome.FOUND) {
                estimate.slope()[0] *= window.scale();
                return true;
            }
            if (isFromLast && (outcome == Outcome.FAILED || covers == COVERS_FROM_LAST)) {
                isFromLast = false;
                window.forget();
            } else if (outcome == Outcome.FAILED) {
                return false;
            }
            window.gather();
        }
        return false;
    }
}
