package org.lowess4j.cli.fits;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.BetweenRows;
import org.lowess4j.Lowess;
import org.lowess4j.Smoother;
import org.lowess4j.Warning;
import org.lowess4j.cli.calendars.Width;
import org.lowess4j.cli.cells.Numbers;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.columns.Request;
import org.lowess4j.cli.support.Notice;
import org.lowess4j.cli.support.UsageException;
import org.lowess4j.tuning.AutoSpan;
import org.lowess4j.tuning.Candidate;
import org.lowess4j.tuning.Grid;

/**
 * The smoother that the flags define, or for tune all of them. Lengths along x wait for the columns, which say whether
 * they need a unit.
 *
 * @param variations adds the settings that may be lists, except the widths
 * @param rounds of boosting, or the fewest of them
 * @param onFlags notes on flags that have no effect
 */
public record Model(
        Lowess base,
        UnaryOperator<Grid> variations,
        Bandwidth bandwidth,
        List<Width> widths,
        @Nullable Width maxGap,
        Shape shape,
        int rounds,
        List<Notice> onFlags) {
    private static final int FITS_FOR_AUTO_SPAN = 50;

    public enum Bandwidth {
        USUAL,
        GIVEN,
        AUTO
    }

    public Model with(UnaryOperator<Lowess> change) {
        return new Model(change.apply(base), variations, bandwidth, widths, maxGap, shape, rounds, onFlags);
    }

    public boolean hasAutoSpan() {
        return bandwidth == Bandwidth.AUTO;
    }

    /** Roughly, for an estimate of the time. */
    public int fitsForACurve() {
        return hasAutoSpan() ? FITS_FOR_AUTO_SPAN : 1 + rounds;
    }

    /** What digits in x mean without --x-type. */
    public Request.Digits digits() {
        boolean isMeasured = Stream.concat(widths.stream(), Stream.of(maxGap, shape.period()))
                .anyMatch(length -> length != null && !length.timed());
        return isMeasured ? Request.Digits.MEASURED : Request.Digits.GUESS;
    }

    /** Refuses the flags that do not suit these predictors, or each other. */
    public void check(List<Column> x) {
        int dimensions = x.size();
        shape.check(dimensions);
        UsageException.unless(
                dimensions == 1 || !hasAutoSpan(),
                "--span auto needs one predictor; use tune to choose a span for several");
        UsageException.unless(
                dimensions == 1 || (maxGap == null && base.betweenRows() != BetweenRows.JOIN),
                "--between-rows join and --max-gap need a single --x column");
        // Only a fit checks the library's options against each other.
        UsageException.guard(() -> grid(x, Execution.QUIET).candidates().stream()
                .map(candidate -> candidate.smoother().fit(new double[dimensions], new double[1]))
                .toList());
    }

    /** All combinations of the flags, with these spans if there is no bandwidth. */
    public List<Candidate> candidates(Series series, double[] usualSpans, Execution execution) {
        Grid grid = grid(series.x, execution);
        return (bandwidth == Bandwidth.USUAL ? grid.withSpans(usualSpans) : grid)
                .candidates().stream()
                        .map(each -> Candidate.of(each.settings(), shape.wrap(each.smoother(), execution)))
                        .toList();
    }

    /**
     * The one smoother. An automatic span is chosen on the series' rows and noted, with a warning if they correlate.
     */
    public Smoother smoother(Series series, Execution execution, Consumer<Notice> notices) {
        Smoother plain = grid(series.x, execution).candidates().get(0).smoother();
        if (hasAutoSpan() && plain instanceof Lowess lowess) {
            AutoSpan chooser = AutoSpan.of(lowess);
            double span = series.call(chooser::choose, chooser::choose);
            notices.accept(Notice.note("span " + Numbers.text(span)));
            Lowess chosen = lowess.withSpan(span);
            series.call(chosen::fit, chosen::fit).withAutocorrelationCheck().warnings().stream()
                    .filter(warning -> warning.code() == Warning.Code.AUTOCORRELATION)
                    .forEach(warning -> notices.accept(Notice.of(warning)));
            plain = chosen;
        }
        return shape.wrap(plain, execution);
    }

    /** For the summary: what the probes of a tolerance saw, and the notes on the flags. */
    public List<Notice> notes(List<Outcome> outcomes) {
        Optional<Notice> seen = outcomes.stream()
                .map(Outcome::largestError)
                .filter(error -> base.tolerance() > 0 && error >= 0)
                .max(Double::compare)
                .map(error -> Notice.note(
                        error == 0
                                ? "no error seen under the tolerance"
                                : String.format(Locale.ROOT, "largest error seen %.2g", error)));
        return Stream.concat(seen.stream(), onFlags.stream()).toList();
    }

    /** Infinite without the flag. */
    public double maxGap(Column x) {
        return maxGap == null ? Double.POSITIVE_INFINITY : maxGap.along(x.kind.isTimed(), "--max-gap");
    }

    private Grid grid(List<Column> x, Execution execution) {
        boolean dates = !base.standardize() && x.stream().allMatch(column -> column.kind.isTimed());
        Execution inner = shape.within(execution);
        Lowess sized = base.withDimensions(x.size())
                .withMaxGap(maxGap(x.get(0)))
                .withThreads(inner.threads())
                .withProgress(inner.listener());
        Width period = shape.period();
        Grid grid = Grid.of(
                period == null
                        ? sized
                        : sized.withPeriod(period.along(x.get(0).kind.isTimed(), "--period")));
        return variations.apply(
                widths.isEmpty()
                        ? grid
                        : grid.withWidths(widths.stream()
                                .mapToDouble(width -> width.along(dates, "--width"))
                                .toArray()));
    }
}
