package org.lowess4j.cli.columns;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lowess4j.cli.support.Notice;

/**
 * The columns that were asked for, and what there is to say about how the file was read.
 *
 * @param unread why some of several y are empty, by their places among those
 */
public record Table(Map<Role, List<Column>> byRole, List<Notice> notices, Map<Integer, String> unread) {
    public List<Column> all(Role role) {
        return byRole.getOrDefault(role, List.of());
    }

    public Column one(Role role) {
        return all(role).get(0);
    }

    public Optional<Column> optional(Role role) {
        return all(role).stream().findFirst();
    }
}
