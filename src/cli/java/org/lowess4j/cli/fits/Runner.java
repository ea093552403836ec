package org.lowess4j.cli.fits;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.lowess4j.cli.columns.Role;
import org.lowess4j.cli.support.Console;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.FlagNames;
import org.lowess4j.cli.support.Threads;
import org.lowess4j.cli.support.Words;

/** Analyzes each series of a dataset, side by side, and says how far it is. */
public record Runner(Threads threads, Console console) {
    public static final String TOO_FEW_ROWS = "too few rows have every value and a positive weight";

    /** Among so many series, their own pace tells the time sooner than that of any one. */
    private static final int MANY_SERIES = 1000;

    /** What a command does with one series. If it throws, the command ends. */
    public interface Analysis {
        Outcome of(Series series, Execution execution);

        /** The same, where a series that is refused does not stop the others. */
        default Analysis goingOnWithout(Predicate<Series> mayBeLeftOut) {
            return (series, execution) -> {
                try {
                    return of(series, execution);
                } catch (DataException | IllegalArgumentException | IllegalStateException refused) {
                    if (!mayBeLeftOut.test(series)) {
                        throw refused;
                    }
                    return Outcome.failed(series, FlagNames.messageOf(refused));
                }
            };
        }
    }

    /**
     * An outcome for each series, of which at least one has results. {@code fitsForACurve} serves the estimate of the
     * time.
     */
    public List<Outcome> run(Dataset data, int fitsForACurve, Analysis analysis) {
        List<Outcome> outcomes;
        try (TerminalProgress progress = new TerminalProgress(console.err())) {
            long start = System.nanoTime();
            TimeEstimate estimate = new TimeEstimate(
                    () -> (System.nanoTime() - start) / 1e9, progress, progress::say, data.x.size(), fitsForACurve);
            List<Series> all = data.series;
            outcomes = all.size() == 1
                    ? List.of(attempt(all.get(0), new Execution(threads.count(), estimate), analysis))
                    : runSideBySide(all, estimate, analysis);
        }
        if (outcomes.stream().noneMatch(Outcome::hasResults)) {
            throw new DataException(whyNoneHasResults(data, outcomes));
        }
        return outcomes;
    }

    /** Groups differ in size, so one says little about the next, and progress is counted in rows. */
    private List<Outcome> runSideBySide(List<Series> all, TimeEstimate estimate, Analysis analysis) {
        DoubleConsumer progress = estimate.watchJobs(1);
        double total = all.stream().mapToDouble(series -> series.y.size()).sum();
        AtomicLong done = new AtomicLong();
        Execution each = all.size() < MANY_SERIES ? new Execution(1, estimate) : Execution.QUIET;
        return threads.map(all.size(), index -> {
            Outcome outcome = attempt(all.get(index), each, analysis);
            synchronized (progress) {
                progress.accept((double) done.addAndGet(all.get(index).y.size()) / total);
            }
            return outcome;
        });
    }

    private static Outcome attempt(Series series, Execution execution, Analysis analysis) {
        if (series.usableRows().length == 0) {
            return Outcome.failed(series, Objects.requireNonNullElse(series.unread, TOO_FEW_ROWS));
        }
        try {
            return analysis.of(series, execution);
        } catch (DataException | IllegalArgumentException | IllegalStateException refused) {
            throw new DataException(series.group.prefix() + FlagNames.messageOf(refused));
        }
    }

    private static String whyNoneHasResults(Dataset data, List<Outcome> outcomes) {
        for (Outcome outcome : outcomes) {
            String reason = outcome.notices().get(0).text();
            if (!reason.equals(TOO_FEW_ROWS)) {
                return outcome.series.group.prefix() + reason;
            }
        }
        return Stream.of(Role.X, Role.Y, Role.WEIGHTS, Role.TIME)
                .flatMap(role -> data.all(role).stream())
                .filter(column -> column.range().getCount() == 0)
                .findFirst()
                .map(column -> "column " + Words.quote(column.name) + " has no values; choose another")
                .orElse(TOO_FEW_ROWS + "; check the columns chosen");
    }
}
