package org.lowess4j.cli.flags;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.columns.Request;
import org.lowess4j.cli.columns.Role;
import org.lowess4j.cli.fits.Dataset;
import org.lowess4j.cli.fits.Replacement;
import org.lowess4j.cli.support.UsageException;
import picocli.CommandLine.Option;

/**
 * A table with a series in each of several columns, or in each row. It is printed in its own shape, with results in
 * place of y.
 */
public final class WideFlags {
    @Option(
            names = "--across",
            paramLabel = "FIRST:LAST",
            description = "Each row is a series in these columns, whose names are its x.")
    private @Nullable String across;

    @Option(
            names = "--values",
            paramLabel = "KIND",
            description = "Print the whole table, with fitted (default), residual or ratio in place of each y.")
    private @Nullable Replacement values;

    /**
     * Empty for the usual lines. Only the file shows whether --y names several columns, since a name may hold a comma.
     */
    public Optional<Replacement> replacement(Dataset data) {
        return Optional.ofNullable(
                values == null && (across != null || data.y.size() > 1) ? Replacement.FITTED : values);
    }

    /** Given what the other flags ask for. */
    public List<Request> requests(List<Request> usual) {
        List<Request> requests = new ArrayList<>(usual);
        if (across != null) {
            UsageException.unless(
                    usual.stream().allMatch(request -> request.name() == null || request.role() == Role.KEEP),
                    "--across takes x from the header and a series from each row; leave out --x, --y, --by, --weights and --fit-where");
            Request x = usual.stream()
                    .filter(request -> request.role() == Role.X)
                    .findFirst()
                    .orElseThrow();
            requests = new ArrayList<>(List.of(
                    Request.of(Role.ACROSS, across).with(Request.Count.SEVERAL).with(x.digits())));
        }
        String y = usual.stream()
                .filter(request -> request.role() == Role.Y)
                .map(Request::name)
                .collect(Collectors.joining(","));
        if (across != null || values != null || y.contains(",") || y.contains(":")) {
            requests.add(Request.of(Role.CARRIED, null));
        }
        return requests;
    }
}
