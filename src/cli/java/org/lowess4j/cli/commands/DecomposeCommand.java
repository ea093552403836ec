package org.lowess4j.cli.commands;

import java.util.Arrays;
import java.util.List;
import org.lowess4j.cli.columns.Request;
import org.lowess4j.cli.columns.Role;
import org.lowess4j.cli.fits.Dataset;
import org.lowess4j.cli.fits.Outcome;
import org.lowess4j.cli.fits.Runner;
import org.lowess4j.cli.fits.Seasons;
import org.lowess4j.cli.fits.Series;
import org.lowess4j.cli.fits.TargetChoice;
import org.lowess4j.cli.flags.InputFlags;
import org.lowess4j.cli.flags.OutputFlags;
import org.lowess4j.cli.flags.PlotFlags;
import org.lowess4j.cli.flags.SeasonFlags;
import org.lowess4j.cli.reports.Report;
import org.lowess4j.cli.reports.SeasonDrawing;
import org.lowess4j.cli.support.Console;
import org.lowess4j.cli.support.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "decompose",
        description =
                "Split an evenly spaced series into trend, seasons and remainder, by STL. With --y alone, the rows are its steps.",
        footer = {
            "  lowess decompose examples/co2.csv --x date --y co2 --plot seasons.png",
            "  lowess decompose load.csv --x time --y load --period 1d,1w --iterations 15"
        })
public final class DecomposeCommand extends Subcommand {
    @Mixin
    private final InputFlags input = new InputFlags();

    @Mixin
    private final SeasonFlags seasonFlags = new SeasonFlags();

    @Mixin
    private final OutputFlags output = new OutputFlags();

    @Mixin
    private final PlotFlags plot = new PlotFlags();

    @Override
    public void run(Console console) {
        Seasons seasons = seasonFlags.seasons();
        Job job = Job.of(input.file, requests(seasons), null, TargetChoice.ROWS, output.output(plot.plot(), null));

        Dataset data = job.read();
        UsageException.unless(
                data.x.size() <= 1,
                "decompose takes one --x column, the time, or the parts of a date such as year,month,day");
        Runner.Analysis analysis = seasons::decompose;
        List<Outcome> outcomes =
                job.runner(console).run(data, 1, analysis.goingOnWithout(DecomposeCommand::hasNoRepeats));

        job.output()
                .write(
                        Report.inLines(data, outcomes, List.of()),
                        wanted -> SeasonDrawing.picture(wanted, data, outcomes, seasons.log()),
                        console);
    }

    /** With --y alone there is no x. */
    private List<Request> requests(Seasons seasons) {
        List<Request> all = input.requests(Request.Digits.PARTS_OR_GUESS);
        boolean namesY = all.stream().anyMatch(request -> request.role() == Role.Y && request.name() != null);
        return all.stream()
                .filter(request -> !(namesY && request.role() == Role.X && request.name() == null))
                .map(request ->
                        seasons.log() && request.role() == Role.Y ? request.with(Request.Type.POSITIVE) : request)
                .toList();
    }

    /**
     * A series may be too short or too sparse, and the others go on. A repeated time is rather a sign that --by has not
     * separated them all.
     */
    private static boolean hasNoRepeats(Series series) {
        return Arrays.stream(Seasons.timesOf(series).select(series.usableRows()).values())
                        .distinct()
                        .count()
                == series.usableRows().length;
    }
}
