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

    /** What the user says that a column of coordinates holds. */
    enum Axis {
        NUMBER,
        DATE;

        /** {@code measured} says that a width without a unit runs along the column. */
        static Request request(String flag, @Nullable String name, @Nullable Axis given, boolean measured) {
            Request.Digits digits = given == null
                    ? (measured ? Request.Digits.MEASURED : Request.Digits.GUESS)
                    : given == DATE ? Request.Digits.ANY_DATES : Request.Digits.NUMBERS;
            return new Request(flag, name, Request.Type.COORDINATE, digits, false);
        }
    }

    @Option(
            names = X,
            split = ",",
            paramLabel = "COL",
            description =
                    "Predictor columns, by name or by number from 1. Default: the other of two columns, or else the row number.")
    List<String> x = new ArrayList<>();

    @Option(names = Y, paramLabel = "COL", description = "The response column.")
    @Nullable
    String y;

    @Option(names = BY, paramLabel = "COL", description = "Fit each value of this column on its own.")
    @Nullable
    String by;

    @Option(
            names = X + "-type",
            split = ",",
            paramLabel = "TYPE",
            description =
                    "number or date: whether 20010501 is a date. As dates, other numbers are years or the time since 1970, and --x year,month,day is one date. Default: found from the file.")
    private List<Axis> xTypes = new ArrayList<>();

    @Mixin
    final FileOptions source = new FileOptions();

    /** 0 until the file has shown how many predictors the columns make. */
    private int predictorsRead;

    /** Several columns of dates count as the parts of one, unless the file has shown otherwise. */
    int dimensions() {
        return predictorsRead > 0 ? predictorsRead : mayBeOneDate() ? 1 : Math.max(1, x.size());
    }

    /** Says whether that has changed the dimensions. */
    boolean learnFrom(Table data) {
        int assumed = dimensions();
        predictorsRead = data.all(X).size();
        return dimensions() != assumed;
    }

    /** For a command whose x is one time. */
    void joinX() {
        xTypes = x.size() > 1 && xTypes.isEmpty() ? List.of(Axis.DATE) : xTypes;
    }

    private boolean mayBeOneDate() {
        return x.size() > 1 && xTypes.equals(List.of(Axis.DATE));
    }

    List<Request> requests(boolean hasBareWidth, Request.Type ofY) {
        UsageException.unless(
                xTypes.size() <= 1 || xTypes.size() == x.size(),
                "--x-type takes one type, or one for each column of --x");
        List<Request> requests = new ArrayList<>();
        if (by != null) {
            requests.add(new Request(BY, by, Request.Type.LABEL));
        }
        for (int d = 0; d < Math.max(1, x.size()); d++) {
            Axis type = xTypes.isEmpty() ? null : xTypes.get(d % xTypes.size());
            requests.add(
                    mayBeOneDate()
                            ? datePart(x.get(d))
                            : Axis.request(X, x.isEmpty() ? null : x.get(d), type, hasBareWidth));
        }
        requests.add(new Request(Y, y, ofY));
        return requests;
    }

    static Request datePart(String name) {
        return new Request(X, name, Request.Type.COORDINATE, Request.Digits.DATE_PARTS, false);
    }
}
