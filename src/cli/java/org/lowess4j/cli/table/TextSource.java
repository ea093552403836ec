package org.lowess4j.cli.table;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Turns a file's bytes into text: it unzips, decodes, and refuses binary data and overlong lines as it goes. */
final class TextSource extends Reader {
    static final int MAX_LINE_LENGTH = 1_000_000;

    private static final int BUFFER = 1 << 16;
    private static final int SAMPLE = 512;
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private final InputStream in;
    private final CharsetDecoder decoder;
    /** Whether bytes that are not UTF-8 are taken for Windows-1252. */
    private final boolean lenient;

    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
    private boolean ended;
    private boolean started;
    private boolean sawLegacyBytes;
    private long line = 1;
    private int lineLength;
    private char previous;

    /** The bytes come from {@link #unzipped}. */
    TextSource(InputStream stream, @Nullable Charset encoding) throws IOException {
        byte[] head = peek(stream);
        if (startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new DataException(
                    "this is an old or an encrypted workbook; save it as .xlsx without a password, or as CSV");
        }
        Charset marked = encoding != null ? encoding : markedCharset(head);
        this.in = stream;
        this.lenient = marked == null;
        this.decoder = (marked == null ? StandardCharsets.UTF_8 : marked).newDecoder();
    }

    /** The same bytes, or what they hold if they are gzipped. */
    static InputStream unzipped(InputStream raw) throws IOException {
        InputStream stream = new BufferedInputStream(raw, BUFFER);
        return startsWith(peek(stream), 0x1F, 0x8B)
                ? new BufferedInputStream(new GZIPInputStream(new AlwaysAvailable(stream), BUFFER), BUFFER)
                : stream;
    }

    static boolean isArchive(InputStream unzipped) throws IOException {
        return startsWith(peek(unzipped), 'P', 'K', 3, 4);
    }

    boolean sawLegacyBytes() {
        return sawLegacyBytes;
    }

    @Override
    public int read(char[] out, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended && !bytes.hasRemaining()) {
                return -1;
            }
            decodeMore();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(out, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void decodeMore() throws IOException {
        bytes.compact();
        int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < bytes.remaining();
        bytes.position(bytes.position() + count).flip();
        chars.clear();
        CoderResult result = decoder.decode(bytes, chars, ended);
        while (result.isError() && lenient && chars.hasRemaining()) {
            sawLegacyBytes = true;
            chars.put(new String(new byte[] {bytes.get()}, WINDOWS_1252));
            result = decoder.decode(bytes, chars, ended);
        }
        chars.flip();
        if (!started && chars.hasRemaining() && chars.get(0) == '\uFEFF') {
            chars.get();
        }
        started = true;
        countLines();
        if (result.isError() && !lenient) {
            throw new DataException("line " + line + " is not valid " + decoder.charset()
                    + "; name the file's encoding with --encoding");
        }
    }

    private void countLines() {
        char[] text = chars.array();
        for (int i = chars.position(); i < chars.limit(); i++) {
            char c = text[i];
            if (c == '\n' || c == '\r') {
                line += c == '\n' && previous == '\r' ? 0 : 1;
                lineLength = 0;
            } else if (c == 0) {
                throw new DataException(
                        "line " + line + " holds a NUL byte, so this is binary data, or text that needs --encoding");
            } else if (++lineLength > MAX_LINE_LENGTH) {
                throw new DataException("line " + line + " is longer than the limit of " + MAX_LINE_LENGTH
                        + " characters; put one row on each line");
            }
            previous = c;
        }
    }

    /** From a byte-order mark, or from the zero bytes that digits have in UTF-16. */
    private static @Nullable Charset markedCharset(byte[] head) {
        if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        if (startsWith(head, 0xFF, 0xFE) || startsWith(head, 0xFE, 0xFF)) {
            return StandardCharsets.UTF_16;
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > head.length / 4) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return null;
    }

    private static byte[] peek(InputStream stream) throws IOException {
        stream.mark(SAMPLE);
        byte[] head = stream.readNBytes(SAMPLE);
        stream.reset();
        return head;
    }

    private static boolean startsWith(byte[] head, int... prefix) {
        return head.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(i -> (head[i] & 0xFF) == prefix[i]);
    }

    /** GZIPInputStream looks for a further member only if bytes are available, which on a pipe drops rows by chance. */
    private static final class AlwaysAvailable extends FilterInputStream {
        AlwaysAvailable(InputStream in) {
            super(in);
        }

        @Override
        public int available() {
            return 1;
        }
    }
}
