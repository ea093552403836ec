package org.lowess4j.cli.tables;

import java.io.IOException;
import java.io.Reader;

/** Empties the lines at the top that the user wants left out. The others keep their numbers. */
final class LineBlanker extends Reader {
    private final Reader text;
    private final ReadOptions options;
    private long line = 1;
    private char previous;

    LineBlanker(Reader text, ReadOptions options) {
        this.text = text;
        this.options = options;
    }

    @Override
    public int read(char[] out, int offset, int length) throws IOException {
        int count = text.read(out, offset, length);
        for (int i = offset; i < offset + count && line <= options.lastLeftOut(); i++) {
            char c = out[i];
            if (c == '\r' || c == '\n') {
                line += c == '\n' && previous == '\r' ? 0 : 1;
            } else if (options.leavesOut(line)) {
                out[i] = ' ';
            }
            previous = c;
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
