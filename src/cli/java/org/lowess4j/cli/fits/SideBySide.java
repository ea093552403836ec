package org.lowess4j.cli.fits;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.lowess4j.Diagnostics;
import org.lowess4j.Lowess;
import org.lowess4j.Smoother;
import org.lowess4j.cli.support.Indices;
import org.lowess4j.cli.support.Threads;

/** Fits the many y of each group at once, where the model allows. That is several times as fast. */
public final class SideBySide {
    /** Fewer gain nothing, and would lose the estimate of the time that their own fits give. */
    private static final int LEAST_SERIES = 32;

    private final Map<Series, Diagnostics> waiting = new ConcurrentHashMap<>();

    /** A logistic model may refuse one series, which must not stop the rest. */
    public SideBySide(Dataset data, Model model, Threads threads) {
        int groups = data.groups.size();
        boolean suits = data.y.size() >= LEAST_SERIES
                && !model.hasAutoSpan()
                && model.base().tolerance() == 0
                && !model.base().traits().contains(Smoother.Trait.LOGISTIC);
        for (int g = 0; suits && g < groups; g++) {
            List<Series> own = IntStream.iterate(g, s -> s < data.series.size(), s -> s + groups)
                    .mapToObj(data.series::get)
                    .filter(series -> series.usableRows().length > 0)
                    .toList();
            if (!own.isEmpty() && model.smoother(own.get(0), Execution.QUIET, note -> {}) instanceof Lowess lowess) {
                fit(lowess.withThreads(threads.count()), own);
            }
        }
    }

    /** Each is handed out once, so that it need not be kept. */
    public Optional<Diagnostics> take(Series series) {
        return Optional.ofNullable(waiting.remove(series));
    }

    private void fit(Lowess lowess, List<Series> all) {
        Series first = all.get(0);
        double[][] y = all.stream().map(series -> series.y.values()).toArray(double[][]::new);
        List<Diagnostics> fits = lowess.diagnoseAll(
                first.flatX(), y, first.weights().orElseGet(() -> Indices.filled(first.y.size(), 1)));
        IntStream.range(0, fits.size()).forEach(s -> waiting.put(all.get(s), fits.get(s)));
    }
}
