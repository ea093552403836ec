package org.lowess4j.cli.tables;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.lowess4j.cli.support.DataException;

/** The text of a file. It refuses bytes that are no text, and overlong lines, as it goes. */
final class TextSource extends Reader {
    static final int MAX_LINE_LENGTH = 1_000_000;

    /**
     * Stands for bytes that the encoding does not have, so that their line can be named. It is no character of Unicode.
     */
    private static final char INVALID = '\uFFFE';

    private final Charset encoding;
    private final Reader text;
    private long line = 1;
    private int lineLength;
    private char previous;

    /** A byte-order mark overrules the encoding that was given. */
    TextSource(InputStream bytes, Charset given) throws IOException {
        BOMInputStream marked = BOMInputStream.builder()
                .setInputStream(bytes)
                .setByteOrderMarks(
                        ByteOrderMark.UTF_8,
                        ByteOrderMark.UTF_16LE,
                        ByteOrderMark.UTF_16BE,
                        ByteOrderMark.UTF_32LE,
                        ByteOrderMark.UTF_32BE)
                .get();
        this.encoding = marked.hasBOM() ? Charset.forName(marked.getBOMCharsetName()) : given;
        this.text = new InputStreamReader(
                marked,
                encoding.newDecoder()
                        .onMalformedInput(CodingErrorAction.REPLACE)
                        .onUnmappableCharacter(CodingErrorAction.REPLACE)
                        .replaceWith(String.valueOf(INVALID)));
    }

    @Override
    public int read(char[] out, int offset, int length) throws IOException {
        int count = text.read(out, offset, length);
        for (int i = offset; i < offset + count; i++) {
            check(out[i]);
            previous = out[i];
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }

    private void check(char c) {
        if (c == '\n' || c == '\r') {
            line += c == '\n' && previous == '\r' ? 0 : 1;
            lineLength = 0;
        } else if (c == 0) {
            throw new DataException("line " + line
                    + " holds a NUL byte, so this is binary data, or text that needs --encoding UTF-16LE or UTF-16BE");
        } else if (c == INVALID) {
            throw new DataException(
                    "line " + line + " is not valid " + encoding
                            + "; name the file's encoding, most likely --encoding windows-1252"
                            + " for Western Europe, windows-1250 for Central Europe, windows-1251 for Cyrillic, MS932 for Japanese, GBK for Chinese or MS949 for Korean");
        } else if (++lineLength > MAX_LINE_LENGTH) {
            throw new DataException("line " + line + " is longer than the limit of " + MAX_LINE_LENGTH
                    + " characters; put one row on each line");
        }
    }
}
