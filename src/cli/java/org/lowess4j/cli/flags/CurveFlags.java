package org.lowess4j.cli.flags;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.columns.Request;
import org.lowess4j.cli.columns.Role;
import org.lowess4j.cli.fits.Model;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of every command that fits curves. */
public final class CurveFlags {
    @Mixin
    public final InputFlags input = new InputFlags();

    @Option(names = "--weights", paramLabel = "COL", description = "A column of prior weights.")
    private @Nullable String weights;

    @Mixin
    public final ModelFlags model = new ModelFlags();

    @Mixin
    public final OutputFlags output = new OutputFlags();

    @Mixin
    public final PlotFlags plot = new PlotFlags();

    /** The columns that these flags name, and any that a command adds. */
    public List<Request> requests(Model fitted, Optional<Request> companion) {
        List<Request> requests = new ArrayList<>(input.requests(fitted.digits()));
        Stream.ofNullable(weights).forEach(column -> requests.add(Request.of(Role.WEIGHTS, column)));
        Stream.ofNullable(model.condition()).forEach(where -> requests.add(Request.of(Role.FIT_WHERE, where.column())));
        companion.ifPresent(requests::add);
        return requests;
    }
}
