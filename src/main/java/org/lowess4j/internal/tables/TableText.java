package org.lowess4j.internal.tables;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Extrapolation;

/** Curve table 1: the text of a table, as docs/keeping.md defines it. Every later release must read it. */
public final class TableText {
    private static final String TITLE = "# lowess4j curve table ";
    private static final String FORMAT = "1";
    private static final String LABEL = "# label ";
    private static final String COLUMNS = "x,y";

    // The labels of a table that is one of several, and of their number.
    private static final String GROUP = "group";
    private static final String GROUPS = "groups";

    // Chosen: some millions of knots. A line holds the longest label, were all of it escaped.
    private static final int MOST_CHARACTERS = 200_000_000;
    private static final int LONGEST_LINE = 8000;

    private static final Map<Extrapolation, String> OUTSIDE = Map.of(
            Extrapolation.NAN,
            "nan",
            Extrapolation.CLAMP,
            "clamp",
            Extrapolation.ERROR,
            "error",
            Extrapolation.LOCAL_FIT,
            "local");

    private static final Pattern NUMBER = Pattern.compile("NaN|-?\\d++(\\.\\d++)?([eE][-+]?\\d++)?");

    /**
     * What could end a line or a cell, steer a terminal, or be lost at an end. A pair of surrogates is a character like
     * any other.
     */
    private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\\\,;\"]|^ | $");

    private static final Pattern ESCAPE = Pattern.compile("\\\\u(\\p{XDigit}{4})");

    private final Reader in;
    private final char[] buffer = new char[8192];
    private int position;
    private int limit;
    private int characters;
    private int lineNumber;

    /** Null at the end of the text. */
    private @Nullable String line;

    public TableText(Reader text) {
        this.in = text;
    }

    public static void write(TableParts table, Appendable out) throws IOException {
        double[] x = table.knots.x();
        double[] y = table.knots.y();
        out.append(TITLE + FORMAT + "\n")
                .append("# knots: " + x.length + "\n")
                .append("# max-error: " + table.maxError + "\n")
                .append("# largest-error: " + table.largestError + "\n")
                .append("# period: " + table.period + "\n")
                .append("# outside: " + OUTSIDE.get(table.extrapolation) + "\n");
        for (Map.Entry<String, String> label : table.labels().entrySet()) {
            out.append(LABEL + label.getKey() + ": " + escape(label.getValue()) + "\n");
        }
        out.append("# crc32: " + checksum(table) + "\n" + COLUMNS + "\n");
        for (int i = 0; i < x.length; i++) {
            out.append(x[i] + "," + y[i] + "\n");
        }
    }

    public List<TableParts> read(boolean mayBeSeveral) throws IOException {
        List<TableParts> tables = new ArrayList<>();
        advance();
        try {
            do {
                if (!tables.isEmpty() && !current().startsWith(TITLE)) {
                    throw damage("there are more lines than the table has knots");
                }
                if (!tables.isEmpty() && !mayBeSeveral) {
                    throw fault("a second table starts; read them with CurveTable.readAll");
                }
                tables.add(table());
                do {
                    advance();
                } while (line != null && line.isEmpty());
            } while (line != null);
        } catch (IllegalArgumentException refused) {
            throw damage(String.valueOf(refused.getMessage()));
        }
        if (mayBeSeveral) {
            checkNoneIsLost(tables);
        }
        return List.copyOf(tables);
    }

    /**
     * Each table has its own checksum, so only their number shows that a whole one is missing. Files may have been
     * joined.
     */
    private void checkNoneIsLost(List<TableParts> tables) throws IOException {
        Map<String, Long> found = tables.stream()
                .map(TableParts::labels)
                .filter(labels -> labels.containsKey(GROUP))
                .map(labels -> labels.getOrDefault(GROUPS, ""))
                .filter(stated -> stated.matches("[1-9]\\d{0,8}"))
                .collect(Collectors.groupingBy(stated -> stated, Collectors.counting()));
        for (Map.Entry<String, Long> each : found.entrySet()) {
            long rest = each.getValue() % Long.parseLong(each.getKey());
            if (rest != 0) {
                throw damage("the text ends after " + rest + " of " + each.getKey()
                        + " tables, so it was changed or cut off");
            }
        }
    }

    /** From its title to its last knot. */
    private TableParts table() throws IOException {
        if (line == null || !line.startsWith(TITLE)) {
            throw fault("this is no curve table, which starts with \"" + TITLE + FORMAT + "\"");
        }
        String format = line.substring(TITLE.length());
        if (!format.equals(FORMAT)) {
            throw format.matches("[1-9]\\d{0,5}")
                    ? fault("the table has format " + format + ", but this lowess4j reads format " + FORMAT
                            + "; use a newer one")
                    : damage("the format must be a number");
        }
        int count = TableParts.checkCount(Integer.parseInt(setting("knots", "\\d{1,9}")));
        double maxError = number("max-error");
        double largestError = number("largest-error");
        TableParts.checkErrors(maxError, largestError);
        double period = number("period");
        String outside = setting("outside", String.join("|", OUTSIDE.values()));
        Map<String, String> labels = labels();
        String checksum = value("crc32", "[0-9a-f]{8}");
        int checksumLine = lineNumber;
        advance();
        if (!current().equals(COLUMNS)) {
            throw damage("expected " + COLUMNS);
        }
        double[] x = new double[count];
        double[] y = new double[count];
        readKnots(x, y);
        TableParts table = TableParts.restore(x, y, period, maxError, largestError);
        for (Map.Entry<Extrapolation, String> policy : OUTSIDE.entrySet()) {
            table = policy.getValue().equals(outside) ? table.withExtrapolation(policy.getKey()) : table;
        }
        for (Map.Entry<String, String> label : labels.entrySet()) {
            table = table.withLabel(label.getKey(), label.getValue());
        }
        if (!checksum(table).equals(checksum)) {
            throw damage("the table that ends here does not match its checksum on line " + checksumLine
                    + ", so it was changed or cut off");
        }
        return table;
    }

    /** Leaves off on the line after them. */
    private Map<String, String> labels() throws IOException {
        Map<String, String> labels = new LinkedHashMap<>();
        for (advance(); current().startsWith(LABEL); advance()) {
            String[] parts = current().substring(LABEL.length()).split(": ?", 2);
            if (parts.length < 2 || labels.put(parts[0], unescape(parts[1])) != null) {
                throw damage("a label needs a name of its own, a colon and a value");
            }
            TableParts.checkLabel(parts[0], unescape(parts[1]), labels.size());
        }
        return labels;
    }

    private void readKnots(double[] x, double[] y) throws IOException {
        Matcher number = NUMBER.matcher("");
        for (int i = 0; i < x.length; i++) {
            advance();
            String knot = current();
            int comma = knot.indexOf(',');
            if (comma < 0
                    || !number.reset(knot).region(0, comma).matches()
                    || !number.region(comma + 1, knot.length()).matches()) {
                throw damage("expected knot " + (i + 1) + " of " + x.length + ", as two numbers and a comma");
            }
            x[i] = Double.parseDouble(knot.substring(0, comma));
            y[i] = Double.parseDouble(knot.substring(comma + 1));
            TableParts.checkKnot(x, y, i);
        }
    }

    private double number(String name) throws IOException {
        return Double.parseDouble(setting(name, NUMBER.pattern()));
    }

    private String setting(String name, String form) throws IOException {
        advance();
        return value(name, form);
    }

    private String value(String name, String form) throws IOException {
        String start = "# " + name + ": ";
        if (!current().startsWith(start) || !current().substring(start.length()).matches(form)) {
            throw damage("expected \"" + start + "\" and its value");
        }
        return current().substring(start.length());
    }

    private String current() throws IOException {
        if (line == null) {
            throw damage("the text ends within a table, so it was cut off");
        }
        return line;
    }

    /**
     * Unlike a {@link BufferedReader}, it gives up on an endless line. Editors may have added carriage returns and a
     * byte order mark.
     */
    private void advance() throws IOException {
        lineNumber++;
        StringBuilder text = new StringBuilder();
        int c;
        while ((c = next()) >= 0 && c != '\n') {
            if (text.length() == LONGEST_LINE) {
                throw fault("the line has over " + LONGEST_LINE + " characters, so this is no curve table");
            }
            if (c != '\r' && (c != 0xFEFF || !text.isEmpty())) {
                text.append((char) c);
            }
        }
        line = c < 0 && text.isEmpty() ? null : text.toString();
    }

    private int next() throws IOException {
        while (position == limit) {
            position = 0;
            limit = in.read(buffer);
        }
        if (++characters > MOST_CHARACTERS) {
            throw fault("the text has over " + MOST_CHARACTERS + " characters; keep the tables in several files");
        }
        return limit < 0 ? -1 : buffer[position++];
    }

    private IOException damage(String finding) {
        return fault(finding + "; restore the file, or save the table again");
    }

    private IOException fault(String message) {
        return new IOException("line " + lineNumber + ": " + message);
    }

    /** Over the numbers' bits, so that it does not hang on how they are printed. */
    private static String checksum(TableParts table) {
        double[] x = table.knots.x();
        double[] y = table.knots.y();
        ByteBuffer numbers = ByteBuffer.allocate(Double.BYTES * (3 + 2 * x.length));
        numbers.putDouble(table.maxError).putDouble(table.largestError).putDouble(table.period);
        for (int i = 0; i < x.length; i++) {
            numbers.putDouble(x[i]).putLong(Double.doubleToLongBits(y[i]));
        }
        StringBuilder words = new StringBuilder(OUTSIDE.get(table.extrapolation) + "\n");
        table.labels().forEach((name, value) -> words.append(name + ": " + escape(value) + "\n"));
        CRC32 crc = new CRC32();
        crc.update(numbers.array());
        crc.update(words.toString().getBytes(StandardCharsets.UTF_8));
        return String.format(Locale.ROOT, "%08x", crc.getValue());
    }

    private static String escape(String text) {
        return UNSAFE.matcher(text)
                .replaceAll(unsafe -> String.format(
                        Locale.ROOT, "\\\\u%04x", (int) unsafe.group().charAt(0)));
    }

    private static String unescape(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(escape ->
                        Matcher.quoteReplacement(Character.toString((char) Integer.parseInt(escape.group(1), 16))));
    }
}
