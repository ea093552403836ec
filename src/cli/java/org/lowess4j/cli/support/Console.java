package org.lowess4j.cli.support;

import java.io.OutputStream;
import java.io.PrintWriter;

/** Standard output and standard error. */
public record Console(OutputStream out, PrintWriter err) {
    public void say(String line) {
        err.println("lowess: " + line);
    }
}
