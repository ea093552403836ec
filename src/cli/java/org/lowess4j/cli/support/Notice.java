package org.lowess4j.cli.support;

import java.util.List;
import org.lowess4j.Warning;

/**
 * Something that the user is told on standard error.
 *
 * @param label of a warning; else empty
 */
public record Notice(Kind kind, String label, String text) {
    public enum Kind {
        /** A part of the summary's line. */
        NOTE,
        WARNING,
        /** Why a series or a group has no results, though the others go on. */
        FAILURE
    }

    public static Notice note(String text) {
        return new Notice(Kind.NOTE, "", text);
    }

    public static Notice warning(String label, String text) {
        return new Notice(Kind.WARNING, label, text);
    }

    public static Notice of(Warning warning) {
        return warning(warning.code().label(), warning.finding() + "; " + warning.remedy(FlagNames::of));
    }

    public static Notice failure(String text) {
        return new Notice(Kind.FAILURE, "", text);
    }

    /** The lines of those of one kind. */
    public static List<String> lines(List<Notice> notices, Kind kind) {
        return notices.stream()
                .filter(notice -> notice.kind == kind)
                .map(Notice::line)
                .toList();
    }

    public Notice withText(String other) {
        return new Notice(kind, label, other);
    }

    public String line() {
        return kind == Kind.WARNING ? "warning [" + label + "]: " + text : text;
    }
}
