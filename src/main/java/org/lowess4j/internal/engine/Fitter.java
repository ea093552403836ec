package org.lowess4j.internal.engine;

import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.model.Estimates;

/** One formulation of the local fit. It holds scratch, so each thread has its own. */
interface Fitter {
    /** Steps 1 to 4 of the method for targets [from, to). The results do not depend on earlier calls. */
    void fit(Targets targets, int from, int to, Estimates out);
}
