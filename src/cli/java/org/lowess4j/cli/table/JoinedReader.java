package org.lowess4j.cli.table;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Reads several readers one after the other, and closes none of them. */
final class JoinedReader extends Reader {
    private final Deque<Reader> parts;

    JoinedReader(List<Reader> parts) {
        this.parts = new ArrayDeque<>(parts);
    }

    @Override
    public int read(char[] out, int offset, int length) throws IOException {
        for (; !parts.isEmpty(); parts.removeFirst()) {
            int count = parts.getFirst().read(out, offset, length);
            if (count >= 0) {
                return count;
            }
        }
        return -1;
    }

    @Override
    public void close() {
        parts.clear();
    }
}
