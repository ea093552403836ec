package org.lowess4j.cli.commands;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.lowess4j.Curve;
import org.lowess4j.Diagnostics;
import org.lowess4j.LowessFit;
import org.lowess4j.cli.fits.Dataset;
import org.lowess4j.cli.fits.Extras;
import org.lowess4j.cli.fits.Model;
import org.lowess4j.cli.fits.Outcome;
import org.lowess4j.cli.fits.Replacement;
import org.lowess4j.cli.fits.Runner;
import org.lowess4j.cli.fits.Series;
import org.lowess4j.cli.fits.SideBySide;
import org.lowess4j.cli.fits.Targets;
import org.lowess4j.cli.flags.CurveFlags;
import org.lowess4j.cli.flags.ExtraFlags;
import org.lowess4j.cli.flags.SaveFlags;
import org.lowess4j.cli.flags.TargetFlags;
import org.lowess4j.cli.flags.WideFlags;
import org.lowess4j.cli.plots.Figure;
import org.lowess4j.cli.plots.Ink;
import org.lowess4j.cli.plots.Picture;
import org.lowess4j.cli.reports.Drawings;
import org.lowess4j.cli.reports.Panels;
import org.lowess4j.cli.reports.Plot;
import org.lowess4j.cli.reports.Report;
import org.lowess4j.cli.reports.Saving;
import org.lowess4j.cli.support.Console;
import org.lowess4j.cli.support.Notice;
import org.lowess4j.cli.support.UsageException;
import org.lowess4j.cli.support.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "smooth",
        description = "Fit a curve, and print it at each row or target.",
        footer = {
            "  lowess smooth examples/co2.csv --x date --y co2 --span 0.1 --plot co2.png",
            "  lowess smooth examples/mcycle.csv --span auto --grid 100 --interval 0.95",
            "  lowess smooth examples/mtcars.csv --x wt,hp --y mpg --standardize"
        })
public final class SmoothCommand extends Subcommand {
    @Mixin
    private final CurveFlags flags = new CurveFlags();

    @Mixin
    private final TargetFlags targetFlags = new TargetFlags();

    @Mixin
    private final ExtraFlags extraFlags = new ExtraFlags();

    @Mixin
    private final WideFlags wideFlags = new WideFlags();

    @Mixin
    private final SaveFlags saveFlags = new SaveFlags();

    @Override
    public void run(Console console) {
        Extras extras = extraFlags.extras(flags.model);
        Model model = flags.model.one().with(base -> base.withVariance(extras.variance()));
        Saving saving = saveFlags.saving(flags.model.savedExtrapolation());
        Job job = Job.of(
                flags, wideFlags.requests(flags.requests(model, Optional.empty())), targetFlags.choice(), saving);

        Dataset data = job.read();
        extras.check(data.x);
        model.check(data.x);
        Optional<Replacement> replacement = wideFlags.replacement(data);
        if (replacement.isPresent()) {
            UsageException.unless(
                    extras.areNone() && job.targets().areRows() && saving == null,
                    "with several --y, --across or --values the table keeps its shape, which has no place for --interval, --slopes, --at, --grid or --save; smooth one column for those");
            runInPlace(job, data, model, replacement.get(), console);
            return;
        }
        UsageException.unless(
                saving == null || data.x.size() == 1,
                "--save keeps a curve of a single --x column; for several, give the new rows to --at instead");
        Targets targets = job.targetsFor(data, model);

        List<Outcome> outcomes = job.runner(console).run(data, model.fitsForACurve(), (series, execution) -> {
            Outcome outcome = new Outcome(series, targets.of(series));
            Diagnostics fit = outcome.fit(model, execution);
            if (fit.fit() instanceof LowessFit pointwise) {
                extras.addTo(outcome, pointwise);
            }
            if (saving != null) {
                outcome.setSaved(saving.tabulate(fit, series, job.options().conventions()));
            }
            if (job.output().draws(data, series)) {
                outcome.setDrawing((figure, ink) -> draw(figure, ink, outcome, fit.fit(), extras));
            }
            return outcome;
        });

        Report report = Report.inLines(data, outcomes, model.notes(outcomes))
                .and(targets.notices())
                .and(extras.note(data.x).stream().toList());
        job.output()
                .write(
                        report,
                        plot -> Drawings.ofData(
                                "LOWESS of " + data.y.get(0).name, new Panels(plot, outcomes), data, model),
                        console);
    }

    private static void runInPlace(Job job, Dataset data, Model model, Replacement replacement, Console console) {
        AtomicLong lost = new AtomicLong();
        SideBySide together = new SideBySide(data, model, job.output().threads());
        Runner.Analysis replacing = (series, execution) -> {
            Outcome outcome = new Outcome(series, List.of());
            Diagnostics fit = together.take(series).orElseGet(() -> outcome.fit(model, execution));
            if (job.output().draws(data, series)) {
                outcome.setDrawing((figure, ink) -> draw(figure, ink, series, fit));
            }
            fit.warnings().forEach(outcome::warn);
            double[] fitted = fit.fitted();
            lost.addAndGet(replacement.lost(series.y, fitted));
            return outcome.reducedTo(replacement.of(series.y, fitted));
        };
        List<Outcome> outcomes =
                job.runner(console).run(data, model.fitsForACurve(), replacing.goingOnWithout(series -> true));

        Notice onRatios =
                Notice.note(Words.count(lost.get(), "ratio") + " left empty, where the curve is not positive");
        Report report = Report.inPlace(data, outcomes, model.notes(outcomes))
                .and(lost.get() > 0 ? List.of(onRatios) : List.of());
        job.output().write(report, plot -> pictureOfFirst(plot, data, model, outcomes), console);
    }

    private static Picture pictureOfFirst(Plot plot, Dataset data, Model model, List<Outcome> outcomes) {
        int all = data.y.size();
        int shown = Math.min(all, plot.mostSeries(data.groups.size()));
        String what =
                all == 1 ? data.y.get(0).name : (shown < all ? "the first " + shown + " of " : "") + all + " series";
        return Drawings.ofData(
                "LOWESS of " + what, new Panels(plot, outcomes.subList(0, shown * data.groups.size())), data, model);
    }

    private static void draw(Figure figure, Ink ink, Series series, Diagnostics fit) {
        Outcome whole = new Outcome(series, List.of());
        whole.addFit(fit);
        Drawings.fit(figure, ink, whole, fit.fit(), "");
    }

    private static void draw(Figure figure, Ink ink, Outcome outcome, Curve curve, Extras extras) {
        Double level = extras.level();
        String coverage = level == null ? "" : Drawings.percent(level);
        if (extras.kind() == Extras.BandKind.SLOPE) {
            Drawings.trends(figure, ink, outcome, coverage);
        } else {
            Drawings.fit(
                    figure,
                    ink,
                    outcome,
                    curve,
                    coverage + " " + extras.kind().name().toLowerCase(Locale.ROOT));
        }
    }
}
