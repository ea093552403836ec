package org.lowess4j.cli.flags;

import org.jspecify.annotations.Nullable;
import org.lowess4j.Variance;
import org.lowess4j.cli.calendars.Width;
import org.lowess4j.cli.fits.Extras;
import org.lowess4j.cli.support.UsageException;
import picocli.CommandLine.Option;

/** The band and the slopes that smooth can add to a curve. */
public final class ExtraFlags {
    @Option(
            names = "--interval",
            paramLabel = "LEVEL",
            description = "Add se, lower and upper for a band with this coverage, such as 0.95.")
    private @Nullable Double level;

    @Option(
            names = "--band",
            paramLabel = "KIND",
            description =
                    "confidence (default), for the curve; prediction, for a new row of weight 1; or slope, which also prints that.")
    private Extras.BandKind kind = Extras.BandKind.CONFIDENCE;

    @Option(
            names = "--variance",
            paramLabel = "KIND",
            description =
                    "What the band allows for: auto (default), uneven and correlated noise and the curve's bias; constant, none of them, as in R; local, uneven noise; or correlated, noise that neighbors share.")
    private Variance variance = Variance.AUTO;

    @Option(names = "--slopes", description = "Add the local slope along each predictor.")
    private boolean slopes;

    @Option(
            names = "--slope-per",
            paramLabel = "LENGTH",
            converter = WidthConverter.class,
            description = "Give slopes per this length of x, such as 1y or 100. Default: 1, or a second along dates.")
    private @Nullable Width slopeUnit;

    public Extras extras(ModelFlags model) {
        boolean isPlainBand = kind == Extras.BandKind.CONFIDENCE;
        boolean isPlainNoise = variance == Variance.AUTO || variance == Variance.CONSTANT;
        boolean hasSlopes = slopes || kind == Extras.BandKind.SLOPE;
        UsageException.unless(level != null || isPlainBand, "--band needs --interval");
        UsageException.unless(level != null || isPlainNoise, "--variance needs --interval");
        UsageException.unless(
                !slopes || model.isPointwise(),
                "--slopes cannot be combined with --anchors, --boost, --monotone or --trailing");
        UsageException.unless(slopeUnit == null || hasSlopes, "--slope-per needs --slopes or --band slope");
        if (level != null) {
            UsageException.unlessProbability("--interval", level);
            UsageException.unless(
                    model.hasAnalyticBand(),
                    "a fit with --quantile, --anchors, --boost, --monotone or --trailing has no analytic band; use the bootstrap command");
            UsageException.unless(
                    !model.isLogistic() || (isPlainBand && isPlainNoise),
                    "--logistic has only a confidence band, since its noise follows from its curve; leave out --band and --variance");
        }
        return new Extras(level, kind, variance, hasSlopes, slopeUnit, !model.isLogistic());
    }
}
