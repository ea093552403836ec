package org.lowess4j.cli.reports;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lowess4j.cli.fits.Dataset;
import org.lowess4j.cli.fits.Outcome;
import org.lowess4j.cli.fits.Series;
import org.lowess4j.cli.support.Notice;
import org.lowess4j.cli.support.Words;

/**
 * Pools the notices of all series, so that each warning and each reason for a failure comes once, with the series that
 * it is about.
 */
final class SeriesNotices {
    private static final int MOST_NOTES = 4;
    private static final int MOST_FAILURES = 100;

    private record Found(Series series, Notice notice) {}

    private final Dataset data;
    private final List<Found> all;

    SeriesNotices(Dataset data, List<Outcome> outcomes) {
        this.data = data;
        this.all = outcomes.stream()
                .flatMap(outcome -> outcome.notices().stream().map(notice -> new Found(outcome.series, notice)))
                .toList();
    }

    List<Notice> pooled() {
        List<Notice> pooled = new ArrayList<>();
        List<String> notes = of(Notice.Kind.NOTE)
                .map(found -> found.series.group.prefix() + namesOf(List.of(found)) + found.notice.text())
                .toList();
        Words.atMost(MOST_NOTES, notes, data.y.size() > 1 ? "series" : "groups")
                .forEach(note -> pooled.add(Notice.note(note)));
        alike(Notice.Kind.WARNING, Notice::label).forEach(same -> pooled.add(warning(same)));
        List<String> failures =
                alike(Notice.Kind.FAILURE, Notice::text).map(this::failure).toList();
        Words.atMost(MOST_FAILURES, failures, "such lines").forEach(line -> pooled.add(Notice.failure(line)));
        return pooled;
    }

    private Stream<Found> of(Notice.Kind kind) {
        return all.stream().filter(found -> found.notice.kind() == kind);
    }

    private Stream<List<Found>> alike(Notice.Kind kind, Function<Notice, String> by) {
        return of(kind)
                .collect(
                        Collectors.groupingBy(found -> by.apply(found.notice), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream();
    }

    /** The text is that of the first series. Where all of its group have that very text, they need no names. */
    private Notice warning(List<Found> same) {
        Found first = same.get(0);
        List<Found> inGroup = inFirstGroup(same);
        boolean isShared = inGroup.size() == data.y.size()
                && inGroup.stream().allMatch(found -> found.notice.equals(first.notice));
        return first.notice.withText(first.series.group.prefix()
                + (isShared ? "" : namesOf(inGroup))
                + first.notice.text()
                + otherGroups(same));
    }

    private String failure(List<Found> same) {
        Found first = same.get(0);
        if (first.series.isUnread()) {
            return "could not read a series: " + first.notice.text();
        }
        List<String> groups = groupsOf(same);
        // A group of which every y has failed is named as a whole.
        return same.size() == groups.size() * data.y.size()
                ? "could not fit " + Words.someOf("group", groups) + ": " + first.notice.text()
                : first.series.group.prefix() + "could not fit " + namesOf(inFirstGroup(same)) + first.notice.text()
                        + otherGroups(same);
    }

    private String namesOf(List<Found> some) {
        return data.y.size() == 1
                ? ""
                : Words.someOf(
                                data.noun(),
                                some.stream().map(found -> found.series.y.name).toList()) + ": ";
    }

    private static List<Found> inFirstGroup(List<Found> same) {
        return same.stream()
                .filter(found -> found.series
                        .group
                        .keys()
                        .equals(same.get(0).series.group.keys()))
                .toList();
    }

    private static List<String> groupsOf(List<Found> same) {
        return same.stream().map(found -> found.series.group.label()).distinct().toList();
    }

    private static String otherGroups(List<Found> same) {
        List<String> groups = groupsOf(same);
        return groups.size() == 1 ? "" : " (also in " + Words.someOf("group", groups.subList(1, groups.size())) + ")";
    }
}
