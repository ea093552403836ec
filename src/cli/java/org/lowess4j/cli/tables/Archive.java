package org.lowess4j.cli.tables;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Scanner;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.support.DataException;

/** A private copy of a workbook's zip file, which is known to unpack within a limit before any of it is parsed. */
final class Archive implements AutoCloseable {
    static final long MAX_BYTES = 1_000_000_000;

    private static final Pattern ISO_DATE = Pattern.compile("^(<(?:\\w+:)?c\\s[^>]*?\\bt=[\"'])d([\"'])");
    private static final Pattern STRICT =
            Pattern.compile("http://purl\\.oclc\\.org/ooxml/(officeDocument|spreadsheetml)/");
    private static final String USUAL = "http://schemas.openxmlformats.org/$1/2006/";

    private final InputStream in;
    private final Path copy;
    private boolean hasStyles;
    private boolean hasMerges;
    private @Nullable Path mended;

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

    /**
     * A second copy in the forms that the library reads: without the names of strict Open XML, and with ISO dates as
     * text.
     */
    File mended() throws IOException {
        mended = Files.createTempFile("lowess-", ".xlsx");
        mended.toFile().deleteOnExit();
        try (ZipFile zip = new ZipFile(copy.toFile());
                ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(mended)))) {
            out.setLevel(Deflater.BEST_SPEED);
            Writer text = new OutputStreamWriter(out, ISO_8859_1);
            for (ZipEntry part : Collections.list(zip.entries())) {
                out.putNextEntry(new ZipEntry(part.getName()));
                try (Scanner tags = new Scanner(zip.getInputStream(part), ISO_8859_1).useDelimiter("(?=<)")) {
                    while (tags.hasNext()) {
                        text.write(ISO_DATE.matcher(STRICT.matcher(tags.next()).replaceAll(USUAL))
                                .replaceFirst("$1str$2"));
                    }
                }
                text.flush();
            }
        }
        return mended.toFile();
    }

    MergedCells mergedCells(Sheet sheet) throws IOException {
        if (!hasMerges) {
            return new MergedCells(List.of());
        }
        try (ZipFile zip = new ZipFile(copy.toFile())) {
            return MergedCells.of(zip, sheet.getId());
        }
    }

    boolean hasStyles() {
        return hasStyles;
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(copy);
        if (mended != null) {
            Files.deleteIfExists(mended);
        }
    }

    /** Stops soon after the limit, and returns the number of bytes. */
    private long transfer(InputStream from, OutputStream to, long limit) throws IOException {
        byte[] buffer = new byte[1 << 14];
        long total = 0;
        for (int count; total <= limit && (count = from.read(buffer)) >= 0; total += count) {
            to.write(buffer, 0, count);
            // The word stands at least three times in a sheet that has any, so the buffer's ends cannot hide it.
            hasMerges = hasMerges || new String(buffer, 0, count, ISO_8859_1).contains("mergeCell");
        }
        return total;
    }

    private static DataException tooLarge() {
        return new DataException("the workbook unpacks to more than the limit of " + MAX_BYTES / 1_000_000
                + " MB; save the sheet as CSV");
    }
}
