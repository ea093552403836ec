package org.lowess4j.internal.fit;

import org.lowess4j.BadArgumentException;
import org.lowess4j.Formulation;
import org.lowess4j.Variance;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Checks;

/** Refuses settings that rule each other out. Options may be given in any order, so this waits until they are used. */
public final class Combinations {
    private Combinations() {}

    public static void check(Settings settings) {
        if (settings.model().coefficients(settings.dimensions()) > Model.MAX_COEFFICIENTS) {
            throw Checks.bad(
                    "the number of coefficients",
                    settings.model().coefficients(settings.dimensions()),
                    "at most " + Model.MAX_COEFFICIENTS + "; use fewer predictors or a lower degree");
        }
        if (settings.formulation() == Formulation.MOMENTS
                && (settings.dimensions() > 1 || !settings.model().isSmooth())) {
            throw BadArgumentException.of(
                    "{formulation} is {MOMENTS}, which serves only one predictor, and neither a quantile nor a custom model; use {AUTO} or {WINDOW}");
        }
        if (settings.dimensions() > 1 && settings.looksBetweenRows()) {
            throw Checks.bad(
                    "dimensions",
                    settings.dimensions(),
                    "1 for joining rows or a largest gap, which need rows in a line; leave those out");
        }
        if (settings.dimensions() > 1 && settings.variance() == Variance.CORRELATED) {
            throw Checks.bad(
                    "dimensions", settings.dimensions(), "1 for a correlated variance, which needs rows in an order");
        }
        if (settings.period() > 0) {
            checkPeriodic(settings);
        }
        if (settings.model().logistic) {
            checkLogistic(settings);
        }
    }

    private static void checkLogistic(Settings settings) {
        if (settings.iterations() > 0) {
            throw Checks.bad(
                    "iterations",
                    settings.iterations(),
                    "0 for a {logistic} model, since robustness would reject the rarer outcome");
        }
        if (settings.variance() == Variance.LOCAL || settings.variance() == Variance.CORRELATED) {
            throw BadArgumentException.of(
                    "the noise of a {logistic} model follows from its curve, so it takes no local {variance}, and no correlated one; leave that out");
        }
    }

    private static void checkPeriodic(Settings settings) {
        if (settings.dimensions() > 1) {
            throw Checks.bad(
                    "dimensions", settings.dimensions(), "1 with a period, which puts a single predictor on a circle");
        }
        if (settings.standardize()) {
            throw BadArgumentException.of(
                    "x on a circle has no standard deviation, so a {period} rules out {standardize}; leave that out");
        }
        if (!settings.model().intercept) {
            throw BadArgumentException.of("x on a circle has no origin, so a {period} needs a model with an intercept");
        }
    }
}
