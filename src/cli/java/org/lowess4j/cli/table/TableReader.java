package org.lowess4j.cli.table;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;

/** Reads the columns that a command needs from a file in whatever form it has. Every command reads through here. */
public final class TableReader {
    private TableReader() {}

    /** Reads a file, or standard input for "-". */
    public static Table read(String file, List<Request> requests, ReadOptions options) {
        String source = file.equals("-") ? "standard input" : DataException.printable(file);
        try {
            return read(file.equals("-") ? System.in : new FileInputStream(existing(file)), requests, options);
        } catch (IOException failure) {
            throw new DataException("cannot read " + source + ": " + DataException.describe(failure));
        } catch (DataException fault) {
            throw new DataException(source + ": " + fault.getMessage());
        }
    }

    /** The names of some columns, read as the cells of this request would be. It adds to the notes. */
    public static Column readNames(List<Column> columns, Request request, ReadOptions options, List<String> notes) {
        RawColumn names = new RawColumn(request.flag(), 0, Missing.USUAL, true);
        columns.forEach(column -> names.add(new Delimiter.Row(1, List.of(column.name), false)));
        try {
            return new ColumnTypes(options, Delimiter.TAB, notes, Map.of())
                    .convert(List.of(request), List.of(names))
                    .one(request.flag());
        } catch (DataException fault) {
            throw new DataException(request.flag() + " takes x from the names of its columns, but "
                    + String.valueOf(fault.getMessage())
                            .replaceFirst("^line .*?: ", "")
                            .replaceFirst("; correct it.*", "; choose other columns, or rename them"));
        }
    }

    static Table read(InputStream in, List<Request> requests, ReadOptions options) throws IOException {
        try (in;
                InputStream bytes = TextSource.unzipped(in)) {
            if (!TextSource.isArchive(bytes)) {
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

    private static File existing(String file) throws IOException {
        if (!new File(file).exists()) {
            throw new NoSuchFileException(file);
        }
        return new File(file);
    }
}
