package org.lowess4j.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.table.Request;
import org.lowess4j.cli.table.Table;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which columns to fit, and from which file. */
final class InputOptions {
    static final String X = "--x";
    static final String Y = "--y";
    static final String WEIGHTS = "--weights";
    static final String BY = "--by";
    static final String KEEP = "--keep";

    /** What the user says that a column of coordinates holds. */
    enum Axis {
        NUMBER,
        DATE;

        /** For the one type of all that a flag names, which may then be the parts of a date. */
        Request.Digits ofAll() {
            return this == DATE ? Request.Digits.DATE_PARTS : Request.Digits.NUMBERS;
        }

        /** {@code measured} says that a width without a unit runs along the column. */
        static Request request(String flag, @Nullable String name, @Nullable Axis given, boolean measured) {
            Request.Digits digits = given == null
                    ? (measured ? Request.Digits.MEASURED : Request.Digits.GUESS)
                    : given == DATE ? Request.Digits.ANY_DATES : Request.Digits.NUMBERS;
            return new Request(flag, name, Request.Type.COORDINATE, digits, false);
        }
    }

    // The reader splits these lists, since only the header tells whether a comma is part of a name.
    @Option(
            names = X,
            paramLabel = "COL[,COL...]",
            description =
                    "Predictor columns, by name or by number from 1. Default: the other of two columns, or else the row number.")
    List<String> x = new ArrayList<>();

    @Option(
            names = Y,
            paramLabel = "COL",
            description = "The response column. smooth and decompose also take several, as a,b or a:c.")
    List<String> y = new ArrayList<>();

    @Option(names = BY, paramLabel = "COL[,COL...]", description = "Fit each value of these columns on its own.")
    List<String> by = new ArrayList<>();

    @Option(names = KEEP, paramLabel = "COL[,COL...]", description = "Print these columns too, as they are; or all.")
    List<String> keep = new ArrayList<>();

    @Option(
            names = X + "-type",
            split = ",",
            paramLabel = "TYPE",
            description =
                    "number or date: whether 20010501 is a date. As dates, other numbers are years or the time since 1970, and --x year,month,day is one date. Default: found from the file.")
    private List<Axis> xTypes = new ArrayList<>();

    @Mixin
    final FileOptions source = new FileOptions();

    /** One until the file has shown how many predictors the names make. */
    private int dimensions = 1;

    int dimensions() {
        return dimensions;
    }

    /** Says whether that has changed the dimensions. */
    boolean learnFrom(Table data) {
        dimensions = Math.max(1, data.all(X).size());
        return dimensions > 1;
    }

    /** {@code usual} is what digits in x mean without --x-type. */
    List<Request> requests(Request.Digits usual, Request.Type ofY) {
        List<Request> requests = new ArrayList<>(lists(KEEP, keep, Request.Type.TEXT));
        requests.addAll(lists(BY, by, Request.Type.LABEL));
        if (xTypes.size() > 1) {
            String[] names = String.join(",", x).split(",", -1);
            UsageException.unless(
                    xTypes.size() == names.length, "--x-type takes one type, or one for each column of --x");
            for (int d = 0; d < names.length; d++) {
                requests.add(Axis.request(X, names[d], xTypes.get(d), false));
            }
        } else if (x.isEmpty()) {
            requests.add(coordinate(X, null, usual));
        } else {
            x.forEach(names -> requests.add(coordinate(X, names, usual).orSeveral()));
        }
        requests.addAll(y.isEmpty() ? List.of(new Request(Y, null, ofY)) : lists(Y, y, ofY));
        return requests;
    }

    /** Under the one --x-type. */
    Request coordinate(String flag, @Nullable String name, Request.Digits usual) {
        Request.Digits digits = xTypes.isEmpty() ? usual : xTypes.get(0).ofAll();
        return new Request(flag, name, Request.Type.COORDINATE, digits, false);
    }

    static List<Request> lists(String flag, List<String> names, Request.Type type) {
        return names.stream()
                .map(list -> new Request(flag, list, type).orSeveral())
                .toList();
    }
}
