package org.lowess4j.cli.columns;

/** What a column is read for. Columns are printed in this order. */
public enum Role {
    KEEP("--keep", Request.Type.TEXT),
    BY("--by", Request.Type.LABEL),
    X("--x", Request.Type.COORDINATE),
    Y("--y", Request.Type.NUMBER),
    WEIGHTS("--weights", Request.Type.WEIGHT),
    FIT_WHERE("--fit-where", Request.Type.LABEL),
    TIME("--time", Request.Type.COORDINATE),
    CLUSTER("--cluster", Request.Type.LABEL),
    FOLD("--fold-column", Request.Type.LABEL),
    /** Columns whose names are x, and each of whose rows is a y. */
    ACROSS("--across", Request.Type.CELL),
    /** The other columns of a table that is printed in its own shape. */
    CARRIED("--values", Request.Type.TEXT);

    public final String flag;
    final Request.Type type;

    Role(String flag, Request.Type type) {
        this.flag = flag;
        this.type = type;
    }
}
