package org.lowess4j.cli.fits;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.columns.Request;
import org.lowess4j.cli.columns.Role;
import org.lowess4j.cli.columns.Table;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.Notice;
import org.lowess4j.cli.support.Words;
import org.lowess4j.cli.tables.ReadOptions;
import org.lowess4j.cli.tables.TableReader;

/** The rows of an --at file. Its columns are read in the frames of the data's, and come with any time before x. */
public final class TargetFile implements Targets {
    private static final List<Role> COORDINATES = List.of(Role.TIME, Role.X);

    private final List<Column> coordinates;
    private final List<Notice> notices;

    /** By their ids; empty if the targets are for every group. */
    private final Map<String, Group> groups = new HashMap<>();

    public TargetFile(String file, Dataset data, ReadOptions options) {
        Table table = TableReader.read(file, requests(data), options.withAnyLayout());
        this.notices = table.notices().stream()
                .map(notice -> notice.withText("in --at, " + notice.text()))
                .toList();
        this.coordinates =
                COORDINATES.stream().flatMap(role -> table.all(role).stream()).toList();
        List<Column> wanted =
                COORDINATES.stream().flatMap(role -> data.all(role).stream()).toList();
        for (int i = 0; i < wanted.size(); i++) {
            if (coordinates.size() != wanted.size() || wanted.get(i).kind != coordinates.get(i).kind) {
                throw new DataException("column " + Words.quote(wanted.get(i).name)
                        + " holds dates in only one of the data and --at; use the same form in both");
            }
        }
        if (!table.all(Role.BY).isEmpty()) {
            matchGroups(table.all(Role.BY), data);
        }
    }

    @Override
    public List<Column> of(Series series) {
        return groups.isEmpty()
                ? coordinates
                : groups.getOrDefault(series.group.id(), new Group(List.of(), new int[0]))
                        .select(coordinates);
    }

    @Override
    public List<Notice> notices() {
        return notices;
    }

    private static List<Request> requests(Dataset data) {
        List<Request> requests = new ArrayList<>();
        for (Role role : COORDINATES) {
            for (Column column : data.all(role)) {
                // Columns that had no names in the data are simply the file's first ones.
                requests.add(
                        column.name.matches("column\\d+")
                                ? column.frame().request(role, Integer.toString(requests.size() + 1))
                                : column.frame().request(role));
            }
        }
        data.by.forEach(column -> requests.add(Request.of(Role.BY, column.name).with(Request.Count.ONE_OR_NONE)));
        return requests;
    }

    private void matchGroups(List<Column> by, Dataset data) {
        if (by.size() < data.by.size()) {
            throw new DataException("--at has only some of the --by columns; give it all of them, or none");
        }
        Set<String> known = data.groups.stream().map(Group::id).collect(Collectors.toSet());
        for (Group group : Group.of(by)) {
            if (!known.contains(group.id())) {
                throw new DataException("--at asks for the group " + Words.quote(group.label())
                        + ", which the data do not have; remove those rows");
            }
            groups.put(group.id(), group);
        }
    }
}
