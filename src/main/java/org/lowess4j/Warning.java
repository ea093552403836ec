package org.lowess4j;

import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.support.SettingNames;

/** A sign that a result may mislead, although it is correct by definition. Immutable. */
public final class Warning {
    /** The kinds of warning. Later releases may add more. */
    public enum Code {
        /** Most windows hold no more different rows than the model has coefficients, so the curve repeats the data. */
        SMALL_WINDOW("use a larger {span}, {neighbors} or {width}, or a lower {degree}"),
        /** Robustness stopped because most rows fit exactly, while others do not and keep their weight. */
        ROBUSTNESS_STOPPED("to reject outliers among them, raise {scaleQuantile} above the share of exact rows"),
        /** y takes two values, and robustness has weighed some rows down, which treats the rarer one as outliers. */
        TWO_VALUES("for a probability, use the {logistic} model; for a mean, set {iterations} to 0"),
        /**
         * A target inside the range of one predictor lies well apart from its window's rows, which are all on one side.
         * It takes {@link BetweenRows#LOCAL_FIT}.
         */
        GAP("use the default {betweenRows}, which joins the rows across such gaps, or set {maxGap}"),
        /** A value lies outside the range of y by more than a quarter of that range. */
        OVERSHOOT("use a larger {span} or a lower {degree}, or beyond the rows clamp the {extrapolation}"),
        /** A band takes the noise to be constant, but the residuals' spread clearly varies twofold along x. */
        UNEVEN_NOISE("use the default {variance}"),
        /** A band or an automatic span takes rows to be independent, but neighbors clearly correlate by over 0.3. */
        AUTOCORRELATION("choose {span} yourself, and for a band use the default {variance}"),
        /**
         * A robust decomposition fits a line or a parabola through fewer than five cycles, and may blame the wrong one.
         */
        FEW_CYCLES("use the default {seasonalDegree}"),
        /** The residuals are clearly skewed, so the robust curve follows the typical y, and not its mean. */
        SKEW("for the mean, set {iterations} to 0");

        private final String remedy;

        Code(String remedy) {
            this.remedy = remedy;
        }

        /** {@return the name as the command line prints it, such as {@code small-window}} */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        /** {@return what to do, as a rule} */
        public String remedy() {
            return SettingNames.replace(remedy, name -> name);
        }
    }

    private final Code code;
    private final String finding;
    private final String remedy;

    private Warning(Code code, String finding, String remedy) {
        this.remedy = Objects.requireNonNull(remedy, "remedy");
        this.code = code;
        this.finding = Objects.requireNonNull(finding, "finding");
    }

    /**
     * {@return a warning, as a curve of your own may raise it}
     *
     * @param code its kind
     * @param finding what was seen
     */
    public static Warning of(Code code, String finding) {
        return new Warning(Objects.requireNonNull(code, "code"), finding, code.remedy);
    }

    /**
     * {@return the same warning, where the usual remedy of its code does not apply}
     *
     * @param remedy what to do, with each name of a setting in braces
     */
    public Warning withRemedy(String remedy) {
        return new Warning(code, finding, remedy);
    }

    /**
     * {@return what to do, in the caller's names for the settings}
     *
     * @param names gives the caller's name for one of the library's, such as {@code scaleQuantile}
     */
    public String remedy(UnaryOperator<String> names) {
        return SettingNames.replace(remedy, names);
    }

    /** {@return the kind} */
    public Code code() {
        return code;
    }

    /** {@return what was seen, in words that may change between releases} */
    public String finding() {
        return finding;
    }

    @Override
    @SuppressWarnings("exports") // JSpecify is needed only to compile this module.
    public boolean equals(@Nullable Object other) {
        return other instanceof Warning warning && code == warning.code && finding.equals(warning.finding);
    }

    @Override
    public int hashCode() {
        return Objects.hash(code.name(), finding);
    }

    /** {@return the label, the finding and the remedy} */
    @Override
    public String toString() {
        return "[" + code.label() + "] " + finding + "; " + remedy(name -> name);
    }
}
