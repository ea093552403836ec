package org.lowess4j.cli.cells;

/**
 * Text that a spreadsheet would run as a formula is written after an apostrophe, which is no part of it when it is read
 * back.
 */
public final class Formulas {
    private static final String SIGNS = "=+-@\t\r";

    private Formulas() {}

    public static String disarm(String text) {
        return isLive(text) ? "'" + text : text;
    }

    public static String restore(String cell) {
        return cell.startsWith("'") && isLive(cell.substring(1)) ? cell.substring(1) : cell;
    }

    private static boolean isLive(String text) {
        return !text.isEmpty() && SIGNS.indexOf(text.charAt(0)) >= 0 && !Cells.isNumber(text);
    }
}
