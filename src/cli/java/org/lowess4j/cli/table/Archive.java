package org.lowess4j.cli.table;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A private copy of a workbook's zip file, which is known to unpack within a limit before any of it is parsed. */
final class Archive implements AutoCloseable {
    static final long MAX_BYTES = 1_000_000_000;

    private final InputStream in;
    private final Path copy;
    private boolean hasStyles;

    Archive(InputStream in) throws IOException {
        this.in = in;
        this.copy = Files.createTempFile("lowess-", ".xlsx");
        copy.toFile().deleteOnExit();
    }

    static DataException damaged() {
        return new DataException(
                "this is an archive, but no .xlsx workbook that can be read; unpack it, or save the sheet as CSV");
    }

    /** Makes the copy. The sizes that it states settle the limit at once, and no part may exceed its own. */
    File check() throws IOException {
        try (OutputStream out = Files.newOutputStream(copy)) {
            if (transfer(in, out, MAX_BYTES) > MAX_BYTES) {
                throw tooLarge();
            }
        }
        try (ZipFile zip = new ZipFile(copy.toFile())) {
            List<? extends ZipEntry> parts = zip.stream().toList();
            if (parts.stream().mapToDouble(ZipEntry::getSize).sum() > MAX_BYTES) {
                throw tooLarge();
            }
            for (ZipEntry part : parts) {
                hasStyles |= part.getName().toLowerCase(Locale.ROOT).endsWith("styles.xml");
                try (InputStream unpacked = zip.getInputStream(part)) {
                    if (transfer(unpacked, OutputStream.nullOutputStream(), part.getSize()) != part.getSize()) {
                        throw damaged();
                    }
                }
            }
            // Readers differ in which of two parts with one name they take.
            if (parts.stream().map(ZipEntry::getName).distinct().count() < parts.size()) {
                throw damaged();
            }
        } catch (ZipException | EOFException broken) {
            throw damaged();
        }
        return copy.toFile();
    }

    boolean hasStyles() {
        return hasStyles;
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(copy);
    }

    /** Stops soon after the limit, and returns the number of bytes. */
    private static long transfer(InputStream from, OutputStream to, long limit) throws IOException {
        byte[] buffer = new byte[1 << 14];
        long total = 0;
        for (int count; total <= limit && (count = from.read(buffer)) >= 0; total += count) {
            to.write(buffer, 0, count);
        }
        return total;
    }

    private static DataException tooLarge() {
        return new DataException("the workbook unpacks to more than the limit of " + MAX_BYTES / 1_000_000
                + " MB; save the sheet as CSV");
    }
}
