package org.lowess4j.cli.tables;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lowess4j.cli.columns.Request;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.Indices;

/** A column of the file, from 0, and the request that it serves. */
record Choice(Request request, int position) {
    /** The position of an x for which the row number stands in. */
    static final int NO_COLUMN = Integer.MAX_VALUE;

    private static final int UNDECIDED = -1;

    /**
     * In the order of the requests; an optional one that is absent has none. Fillers are never taken for a column that
     * was left out.
     */
    static List<Choice> among(
            Header header, int width, List<Request> requests, IntPredicate isFiller, IntPredicate holdsValues) {
        List<Choice> named = new ArrayList<>();
        BitSet alone = new BitSet();
        for (Request request : requests) {
            ColumnRange.of(request, header::has).stream()
                    .filter(range -> !range.isRange() && request.name() != null && request.type() != Request.Type.TEXT)
                    .mapToInt(range -> header.position(range.first(), width))
                    .filter(position -> position >= 0)
                    .forEach(alone::set);
        }
        for (Request request : requests) {
            if (request.name() == null || takesTheRest(request, header)) {
                named.add(new Choice(request, UNDECIDED));
            } else {
                ColumnRange.of(request, header::has)
                        .forEach(range -> positions(range, header, width, alone)
                                .forEach(position -> named.add(new Choice(range.first(), position))));
            }
        }
        return withTheRest(withOmitted(named, header, width, isFiller, holdsValues), width);
    }

    private static boolean takesTheRest(Request request, Header header) {
        return request.type() == Request.Type.TEXT && "all".equals(request.name()) && !header.has("all");
    }

    /** A range leaves out the columns that were named by themselves. */
    private static IntStream positions(ColumnRange range, Header header, int width, BitSet alone) {
        int first = header.position(range.first(), width);
        int last = header.position(range.last(), width);
        return IntStream.rangeClosed(Math.min(first, last), Math.max(first, last))
                .filter(position -> position >= 0 && !(range.isRange() && alone.get(position)));
    }

    /**
     * What the user left out takes the free columns, if there are just enough, or x and y the only two with values. For
     * x, the row number may stand in.
     */
    private static List<Choice> withOmitted(
            List<Choice> choices, Header header, int width, IntPredicate isFiller, IntPredicate holdsValues) {
        BitSet taken = taken(choices.stream().map(Choice::position).toList());
        int[] omitted = Indices.where(
                choices.size(),
                i -> choices.get(i).position == UNDECIDED
                        && choices.get(i).request.type() != Request.Type.TEXT);
        int[] unused = Indices.where(
                omitted.length == 0 ? 0 : width, position -> !taken.get(position) && !isFiller.test(position));
        int[] ofValues = IntStream.of(unused).filter(holdsValues).toArray();
        int[] free = omitted.length == 2 && ofValues.length == 2 ? ofValues : unused;
        boolean countsRows = omitted.length > 0
                && omitted.length != free.length
                && choices.get(omitted[0]).request.type() == Request.Type.COORDINATE
                && (omitted.length == 1 || omitted.length == free.length + 1);
        int first = countsRows ? 1 : 0;
        if (first < omitted.length && omitted.length - first != free.length) {
            throw new DataException("give "
                    + IntStream.of(omitted)
                            .mapToObj(i -> choices.get(i).request.flag())
                            .collect(Collectors.joining(" and "))
                    + ", since " + header.list(width));
        }
        List<Choice> all = new ArrayList<>(choices);
        for (int i = 0; i < omitted.length; i++) {
            all.set(omitted[i], new Choice(choices.get(omitted[i]).request, i < first ? NO_COLUMN : free[i - first]));
        }
        return all;
    }

    private static List<Choice> withTheRest(List<Choice> choices, int width) {
        List<Choice> all = new ArrayList<>();
        for (Choice choice : choices) {
            if (choice.position != UNDECIDED) {
                all.add(choice);
                continue;
            }
            BitSet taken = taken(choices.stream()
                    .filter(other -> choice.request.name() == null
                            ? other.request.isNumber()
                            : other.request.type() != Request.Type.ROW_NUMBER)
                    .map(Choice::position)
                    .toList());
            IntStream.range(0, width)
                    .filter(position -> !taken.get(position))
                    .forEach(position -> all.add(new Choice(choice.request, position)));
        }
        return all;
    }

    private static BitSet taken(List<Integer> positions) {
        BitSet taken = new BitSet();
        positions.stream()
                .filter(position -> position >= 0 && position != NO_COLUMN)
                .forEach(taken::set);
        return taken;
    }
}
