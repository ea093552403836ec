package org.lowess4j.internal.bands;

import java.util.List;
import org.lowess4j.internal.fit.LocalFits;
import org.lowess4j.internal.fit.Queries;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.tolerance.Allowance;

/** The sampling error of a logistic fit, found on the logit scale. It needs no values at the rows. */
public final class LogitErrors {
    /** Chosen: under a tolerance, an interpolated logit may be off by this share of its standard error. */
    private static final double SHARE_OF_ERROR = 0.05;

    private final LocalFits logits;

    public LogitErrors(LocalFits fits) {
        double tolerance = fits.settings.tolerance();
        Allowance others = Allowance.ofInfluence(tolerance, fits.engine.rows.heaviestPrior());
        Allowance allowance = (point, exact, j, channel) -> channel == 0
                ? Math.max(tolerance, SHARE_OF_ERROR * error(exact, j))
                : others.near(point, exact, j, channel);
        this.logits = fits.over(fits.rows, fits.settings.model(), true, allowance);
    }

    /**
     * As probabilities: the standard errors by the delta method, and the edges that many errors below and above the
     * logit.
     */
    public List<double[]> band(double[] targets, double multiplier) {
        Queries queries = logits.queries(targets);
        Estimates found = logits.at(queries.points(), false).estimates;
        double[] errors = new double[found.count()];
        double[] lower = new double[errors.length];
        double[] upper = new double[errors.length];
        for (int j = 0; j < errors.length; j++) {
            double logit = found.values()[j];
            double error = error(found, j);
            errors[j] = error * Arithmetic.inverseLogit(logit) * Arithmetic.inverseLogit(-logit);
            lower[j] = Arithmetic.inverseLogit(logit - multiplier * error);
            upper[j] = Arithmetic.inverseLogit(logit + multiplier * error);
        }
        return List.of(queries.restore(errors), queries.restore(lower), queries.restore(upper));
    }

    private static double error(Estimates estimates, int j) {
        return Math.sqrt(Math.max(0, estimates.variances()[j]));
    }
}
