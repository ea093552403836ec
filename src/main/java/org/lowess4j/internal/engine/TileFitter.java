package org.lowess4j.internal.engine;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.guard.Guard;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.tiles.Attempt;
import org.lowess4j.internal.tiles.Ladder;
import org.lowess4j.internal.tiles.Mosaic;
import org.lowess4j.internal.windows.Windows;

/**
 * The route of the default fit: one {@link Mosaic} of targets after another, in constant time for each target. What the
 * guard refuses is tried again further down the {@link Ladder}.
 */
final class TileFitter implements Fitter {
    private final Engine engine;
    private final Backend backend;
    private final double accuracy;
    private final Ladder ladder;
    private final LastRung lastRung;
    private @Nullable Mosaic scratch;

    /** Tests loosen the accuracy, which brings large tiles to small inputs. */
    TileFitter(Engine engine, double accuracy, Backend backend) {
        this.engine = engine;
        this.backend = backend;
        this.accuracy = accuracy;
        this.ladder = new Ladder(accuracy, engine.model.degree == 2);
        this.lastRung = new LastRung(engine, engine.tree(), backend);
    }

    @Override
    public void fit(Targets targets, int from, int to, Estimates out) {
        Windows windows = targets.windows();
        Mosaic mosaic = start(targets, to - from);
        for (int first = from, runEnd = from, end; first < to; first = end) {
            runEnd = targets.alone() ? first + 1 : first < runEnd ? runEnd : windows.runEnd(first, to);
            if (windows.isNearestRows(first)) {
                end = first + 1;
                lastRung.fit(windows, first, end, out);
                continue;
            }
            int rung = ladder.nextRung();
            int limit = first + Math.min(runEnd - first, ladder.mostTargets());
            if (ladder.isSpent(rung)) {
                end = limit;
                lastRung.fit(windows, first, end, out);
                continue;
            }
            Attempt attempt = attempt(mosaic, first, limit, rung, out);
            end = attempt.end();
            ladder.learnFrom(attempt);
            if (attempt.refusals() > 0) {
                retry(mosaic, first, end, rung + 1, out);
            }
        }
    }

    /** Forgets what earlier chunks needed, so that results do not depend on which thread had them. */
    private Mosaic start(Targets targets, int count) {
        if (scratch == null) {
            int lanes = Mosaic.roomFor(engine.tree(), targets);
            Guard guard = engine.newGuard(accuracy, lanes, backend);
            scratch = new Mosaic(engine.tree(), engine.squaredTree(), targets.windows(), lanes, guard, backend);
        }
        scratch.start(targets.alone(), engine.heaviestPrior());
        ladder.start(count, targets.alone());
        lastRung.start(count, targets.alone());
        return scratch;
    }

    private Attempt attempt(Mosaic mosaic, int first, int limit, int rung, Estimates out) {
        Attempt attempt = mosaic.fit(first, limit, Ladder.fineness(rung), ladder.truncation(rung), out);
        ladder.charge(attempt, rung);
        return attempt;
    }

    /** Fits those of the targets [from, to) that are marked as refused. */
    private void retry(Mosaic mosaic, int from, int to, int rung, Estimates out) {
        Windows windows = mosaic.windows;
        for (int first = from, end; (first = out.runEnd(first, to, Estimate.REFUSED, 0)) < to; first = end) {
            end = out.runEnd(first, to, Estimate.REFUSED, Estimate.REFUSED);
            int most = Ladder.targetsToRetry(rung, end - first, windows.to(first) - windows.from(first));
            for (int j = first, next; j < end; j = next) {
                if (most == 0 || ladder.isSpent(rung)) {
                    lastRung.fit(windows, j, end, out);
                    break;
                }
                Attempt attempt = attempt(mosaic, j, j + Math.min(most, end - j), rung, out);
                next = attempt.end();
                if (attempt.refusals() > 0) {
                    retry(mosaic, j, next, rung + 1, out);
                }
            }
        }
    }
}
