package org.lowess4j.cli.tables;

import java.io.BufferedInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.lowess4j.cli.columns.Request;
import org.lowess4j.cli.columns.Table;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.Words;

/** Reads the columns that a command needs from a file in whatever form it has. Every command reads through here. */
public final class TableReader {
    private static final int BUFFER = 1 << 16;

    /** How .xls files and encrypted workbooks start. */
    private static final byte[] COMPOUND_FILE = HexFormat.of().parseHex("D0CF11E0");

    private TableReader() {}

    /** Reads a file, or standard input for "-". */
    public static Table read(String file, List<Request> requests, ReadOptions options) {
        String source = file.equals("-") ? "standard input" : Words.printable(file);
        try {
            return read(file.equals("-") ? System.in : new FileInputStream(existing(file)), requests, options);
        } catch (IOException failure) {
            throw new DataException("cannot read " + source + ": " + DataException.describe(failure));
        } catch (DataException fault) {
            throw new DataException(source + ": " + fault.getMessage());
        }
    }

    static Table read(InputStream in, List<Request> requests, ReadOptions options) throws IOException {
        try (in;
                InputStream bytes = unzipped(new BufferedInputStream(in, BUFFER))) {
            byte[] signature = signatureOf(bytes);
            if (Arrays.equals(signature, COMPOUND_FILE)) {
                throw new DataException(
                        "this is an old or an encrypted workbook; save it as .xlsx without a password, or as CSV");
            }
            if (!ZipArchiveInputStream.matches(signature, signature.length)) {
                return TextTable.read(new TextSource(bytes, options.encoding()), requests, options);
            }
            if (ModuleLayer.boot().findModule("java.xml").isEmpty()
                    || ModuleLayer.boot().findModule("java.logging").isEmpty()) {
                throw new DataException(
                        "a workbook needs a Java with java.xml and java.logging; install a whole one, or save the sheet as CSV");
            }
            return Workbook.read(bytes, requests, options);
        }
    }

    private static InputStream unzipped(InputStream bytes) throws IOException {
        byte[] signature = signatureOf(bytes);
        return GzipCompressorInputStream.matches(signature, signature.length)
                ? new BufferedInputStream(
                        GzipCompressorInputStream.builder()
                                .setInputStream(bytes)
                                .setDecompressConcatenated(true)
                                .get(),
                        BUFFER)
                : bytes;
    }

    private static byte[] signatureOf(InputStream bytes) throws IOException {
        bytes.mark(COMPOUND_FILE.length);
        byte[] signature = bytes.readNBytes(COMPOUND_FILE.length);
        bytes.reset();
        return signature;
    }

    private static File existing(String file) throws IOException {
        if (!new File(file).exists()) {
            throw new NoSuchFileException(file);
        }
        return new File(file);
    }
}
