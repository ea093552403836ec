package org.lowess4j.cli.fits;

import java.util.List;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.support.Notice;

/** Where curves are reported. */
public interface Targets {
    /** The coordinates of a series' targets; none if they are its rows. */
    List<Column> of(Series series);

    /** On how they were read. */
    default List<Notice> notices() {
        return List.of();
    }
}
