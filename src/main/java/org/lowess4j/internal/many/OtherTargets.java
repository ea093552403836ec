package org.lowess4j.internal.many;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.fit.Domain;
import org.lowess4j.internal.fit.Queries;
import org.lowess4j.internal.fit.Settings;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Workers;

/**
 * The values of a {@link SeriesFit} where it has no row that takes part, in scratch that is kept. One thread at a time.
 */
final class OtherTargets {
    private final Engine engine;
    private final Workers workers;
    private final Domain domain;

    /** The targets, and then their values. */
    private final double[] numbers;

    private final int[] order;
    private final IndexSort sorter;
    private final Queries queries;
    private @Nullable Pass alone;
    private @Nullable Pass together;

    OtherTargets(Settings settings, Engine engine, int capacity) {
        this.engine = engine;
        this.workers = settings.workers();
        this.domain = Domain.withRoom(settings, engine).forSkippedRows();
        this.numbers = new double[capacity];
        this.order = new int[numbers.length];
        this.sorter = new IndexSort(order);
        this.queries = new Queries(numbers.length);
    }

    /** The caller writes the targets here. */
    double[] targets() {
        return numbers;
    }

    /** The values at the first so many targets, in their place. */
    double[] values(int count) {
        domain.reload(engine);
        for (int j = 0; j < count; j++) {
            numbers[j] = domain.place(numbers[j], 0);
            order[j] = j;
        }
        if (!IndexSort.isSorted(numbers, count)) {
            sorter.sortFirst(numbers, count);
        }
        int points = queries.reload(numbers, order, count, domain);
        Pass pass = passFor(points);
        engine.relocate(pass.targets, queries.points()[0], points, workers);
        return queries.restore(pass.runOnce().values(), numbers);
    }

    private Pass passFor(int points) {
        if (domain.fitsAlone(points)) {
            alone = alone == null ? newPass(true) : alone;
            return alone;
        }
        together = together == null ? newPass(false) : together;
        return together;
    }

    /** With slopes, as a lone fit has it, since those decide which targets are filtered. */
    private Pass newPass(boolean isAlone) {
        return new Pass(engine, engine.roomFor(queries.points(), isAlone), true, workers);
    }
}
