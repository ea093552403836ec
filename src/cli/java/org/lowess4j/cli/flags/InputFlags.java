package org.lowess4j.cli.flags;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lowess4j.cli.columns.Request;
import org.lowess4j.cli.columns.Role;
import org.lowess4j.cli.support.UsageException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which columns to fit, and from which file. */
public final class InputFlags {
    @Option(
            names = "--x",
            paramLabel = "COL[,COL...]",
            description =
                    "Predictor columns, by name or by number from 1. Default: the other of two columns, or else the row number.")
    private List<String> x = new ArrayList<>();

    @Option(
            names = "--y",
            paramLabel = "COL",
            description = "The response column. smooth and decompose also take several, as a,b or a:c.")
    private List<String> y = new ArrayList<>();

    @Option(names = "--by", paramLabel = "COL[,COL...]", description = "Fit each value of these columns on its own.")
    private List<String> by = new ArrayList<>();

    @Option(
            names = "--keep",
            paramLabel = "COL[,COL...]",
            description = "Print these columns too, as they are; or all.")
    private List<String> keep = new ArrayList<>();

    @Option(
            names = "--x-type",
            split = ",",
            paramLabel = "TYPE",
            description =
                    "number or date: whether 20010501 is a date. As dates, other numbers are years or the time since 1970, and --x year,month,day is one date. Default: found from the file.")
    private List<AxisType> xTypes = new ArrayList<>();

    @Mixin
    public final FileFlags file = new FileFlags();

    /** A request for each list of columns. */
    public static List<Request> lists(Role role, List<String> names) {
        return names.stream()
                .map(list -> Request.of(role, list).with(Request.Count.SEVERAL))
                .toList();
    }

    /** {@code usual} is what digits in x mean without --x-type. */
    public List<Request> requests(Request.Digits usual) {
        List<Request> requests = new ArrayList<>(lists(Role.KEEP, keep));
        requests.addAll(lists(Role.BY, by));
        if (xTypes.size() > 1) {
            String[] names = String.join(",", x).split(",", -1);
            UsageException.unless(
                    xTypes.size() == names.length, "--x-type takes one type, or one for each column of --x");
            IntStream.range(0, names.length)
                    .forEach(d -> requests.add(
                            Request.of(Role.X, names[d]).with(xTypes.get(d).digits())));
        } else {
            Request.Digits digits = xTypes.isEmpty() ? usual : xTypes.get(0).digitsOfAll();
            listsOrOmitted(Role.X, x).forEach(request -> requests.add(request.with(digits)));
        }
        requests.addAll(listsOrOmitted(Role.Y, y));
        return requests;
    }

    private static List<Request> listsOrOmitted(Role role, List<String> names) {
        return names.isEmpty() ? List.of(Request.of(role, null)) : lists(role, names);
    }
}
