package org.lowess4j.internal.wrappers;

import java.util.List;
import java.util.function.Consumer;
import org.lowess4j.Curve;
import org.lowess4j.Warning;
import org.lowess4j.internal.diagnostics.Warnings;
import org.lowess4j.internal.support.Checks;

/** The warnings of the curves that a wrapper holds, gathered from its threads and passed on in the curves' order. */
public final class Members {
    private final List<Curve> curves;
    private final List<Warnings> found;

    public Members(List<Curve> curves) {
        this.curves = curves;
        this.found = curves.stream().map(curve -> new Warnings()).toList();
    }

    public static List<Warning> warningsOf(List<Curve> curves) {
        return Warnings.merge(curves.stream().map(Curve::warnings).toList());
    }

    /** Each member may be on a thread of its own. */
    public double[] predict(int member, double[] targets) {
        return curves.get(member).predict(targets, found.get(member));
    }

    public void report(Consumer<? super Warning> listener) {
        Warnings.merge(found.stream().map(Warnings::list).toList()).forEach(Checks.present("listener", listener));
    }
}
