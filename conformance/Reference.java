package conformance;

import static java.lang.Math.*;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Arrays.stream;
import static java.util.stream.IntStream.range;

import java.util.*;
import java.util.function.*;

/**
 * docs/method.md in one file, with its sections and names, in quadratic time. It answers the requests of README.md. It
 * is written to be read: nothing is cached, and nothing guards the powers of x against overflow.
 */
public final class Reference {
    /** Distances that agree this well count as equal. */
    private static final double EQUAL = 1e-9;

    private final Map<String, String> request = new HashMap<>();

    private interface Curve {
        double at(double... t);
    }

    private record Line(double value, double slope, boolean hasSlope) {}

    private record Inflation(double factor, double freedom) {}

    // ---- Rows
    private String smooth() {
        double[][] x = points(numbers("x"));
        double[][] at = has("rows") ? x : points(numbers("at"));
        double[] y = numbers("y");
        double[] w = has("weights") ? numbers("weights") : vector(y.length, i -> 1);
        refuseIf(max(largest(y), largest(w)) == Double.POSITIVE_INFINITY, "a value is infinite");
        refuseIf(greatest(w.length, i -> -w[i]) > 0, "a weight is negative");
        refuseIf(has("logistic") && greatest(y.length, i -> abs(y[i] - 0.5)) > 0.5, "a y is outside [0, 1]");
        Fit fit = new Fit(x, y, w, i -> w[i] > 0 && !Double.isNaN(y[i] + sum(x[i].length, a -> x[i][a])));
        Curve fitted = has("trailing") ? fit::trailing : fit.shapedCurve();
        String answer = lineAt(at, "fitted", fitted) + (has("interval") ? fit.standardErrors(at) : "");
        double[] robustness =
                vector(y.length, i -> Double.isNaN(y[i] + w[i] + stream(x[i]).sum()) ? Double.NaN : 1);
        range(0, fit.n).forEach(i -> robustness[fit.source[i]] = fit.rho(i));
        return answer + (has("rows") ? line("robustness_weight", robustness) : "");
    }

    private double[][] points(double[] flat) {
        refuseIf(largest(flat) > 1e300, "a coordinate is beyond 1e300");
        int d = (int) number("dimensions", 1);
        return range(0, flat.length / d)
                .mapToObj(i -> vector(d, a -> flat[i * d + a]))
                .toArray(double[][]::new);
    }

    private static String lineAt(double[][] at, String name, Curve curve) {
        return line(name, vector(at.length, j -> Double.isNaN(stream(at[j]).sum()) ? Double.NaN : curve.at(at[j])));
    }

    /** The n rows that take part, in the order of their first predictor. */
    private final class Fit {
        final double period = has("x") ? number("period", 0) : 0;
        final double span = number("span", 2.0 / 3);
        final String kernel = text("kernel", "tricube");
        final String robustness = text("robust", "bisquare");
        final boolean isPlain = !has("no-intercept") && number("ridge", 0) == 0;
        final int n;
        final int degree = (int) number("degree", 1);
        final int[] source;
        final double[][] x;
        final double[] given;
        final double[] y;
        final double[] w;
        final double[] unit;
        /** Each residual over its limit. ρ follows from it. */
        double[] u;

        Fit(double[][] allX, double[] allY, double[] allW, IntPredicate takesPart) {
            List<Integer> rows = new ArrayList<>();
            range(0, allY.length).filter(takesPart).forEach(rows::add);
            rows.sort((i, j) -> Double.compare(allX[i][0], allX[j][0]));
            n = rows.size();
            refuseIf(n == 0, "no row takes part");
            source = rows.stream().mapToInt(i -> i).toArray();
            x = rows.stream().map(i -> allX[i]).toArray(double[][]::new);
            given = vector(n, i -> x[i][0]);
            y = vector(n, i -> allY[source[i]]);
            w = vector(n, i -> allW[source[i]]);
            u = new double[n];
            unit = vector(x[0].length, a -> has("standardize") ? deviation(a) : 1);
            if (period > 0 && x[n - 1][0] - x[0][0] >= period * (1 - EQUAL)) {
                Arrays.setAll(x, i -> firstOfSamePhase(x[i]));
            }
        }

        double deviation(int a) {
            double mean = sum(n, i -> x[i][a] - x[0][a]) / n;
            double squares = sum(n, i -> pow(x[i][a] - x[0][a] - mean, 2));
            return squares == 0 ? 1 : sqrt(squares / n);
        }

        // ---- The local fit at a target t
        double offset(double[] t, double[] point, int a) {
            return period > 0 ? reduced(point[a] - t[a]) : (point[a] - t[a]) / unit[a];
        }

        double[] distances(double... t) {
            return vector(n, i -> sqrt(sum(t.length, a -> pow(offset(t, x[i], a), 2))));
        }

        /** Step 1. */
        double bandwidth(double[] d) {
            double share = has("anchors") ? ceil(span * n - 1e-7) : floor(span * n + 1e-7);
            int k = min(n, max(2, (int) number("neighbors", share)));
            return number("width", sorted(d)[k - 1]);
        }

        double kernel(double ratio) {
            double bell = ratio <= 4 * (1 + EQUAL) ? exp(-pow(ratio, 2) / 2) : 0;
            return kernel.equals("gaussian") ? bell : ratio < 1 - EQUAL ? shape(kernel, ratio) : 0;
        }

        /** A kernel or a robustness weight, for v < 1. */
        double shape(String name, double v) {
            return switch (name) {
                case "tricube" -> pow(1 - pow(v, 3), 3);
                case "quartic", "bisquare" -> pow(1 - pow(v, 2), 2);
                default -> name.equals("epanechnikov") ? 1 - pow(v, 2) : 1;
            };
        }

        /** Step 2. If h is 0, every ratio is infinite or NaN, and has no weight. */
        double[] kernelWeights(double[] d, double h) {
            return orNearest(vector(n, i -> kernel(d[i] / h)), d);
        }

        double[] kernelWeights(double... t) {
            double[] d = distances(t);
            return kernelWeights(d, bandwidth(d));
        }

        /** Step 3. */
        double[] weights(double[] kernelWeights) {
            double[] robust = vector(n, i -> kernelWeights[i] * w[i] * rho(i));
            return largest(robust) == 0 ? times(kernelWeights, w) : robust;
        }

        /**
         * Step 4. Row n is the target, without weight. Then each coefficient has a row that is 1 in its column alone,
         * so the fitted value there is the coefficient. A ridge is the weight of those rows, but for the constant's.
         */
        Model model(double[] t, double[] weights, int degree) {
            double[] origin = has("no-intercept") ? new double[t.length] : t;
            double constant = has("no-intercept") ? 0 : 1;
            double ridge = number("ridge", 0);
            List<double[]> columns = new ArrayList<>(List.of(vector(n + 1, i -> constant)));
            IntFunction<double[]> linear = a -> vector(n + 1, i -> offset(origin, i < n ? x[i] : t, a));
            range(0, t.length).forEach(a -> columns.add(degree == 0 ? new double[0] : linear.apply(a)));
            for (int a = 1; degree == 2 && a <= t.length; a++) {
                for (int b = a; b <= t.length; b++) {
                    columns.add(times(columns.get(a), columns.get(b)));
                }
            }
            int length = n + 1 + columns.size();
            columns.replaceAll(column -> Arrays.copyOf(column, length));
            range(0, columns.size()).forEach(c -> columns.get(c)[n + 1 + c] = 1);
            return new Model(columns, vector(length, i -> i < n ? weights[i] : i > n + 1 ? ridge : 0));
        }

        /** Steps 3 to 5. */
        Line localFit(double[] t, double[] kernelWeights, int degree) {
            double[] weights = weights(kernelWeights);
            Model model = model(t, weights, degree);
            if (isPlain && gain(model) > 20 && gain(model) > 20 * gain(model(t, times(kernelWeights, w), degree))) {
                return localFit(t, kernelWeights, degree - 1);
            }
            // Taken about one of its own values, a constant y comes back exactly.
            double level = has("no-intercept") ? 0 : y[indexOfLeast(n, i -> -weights[i])];
            double[] fitted = model.project(vector(n, i -> y[i] - level));
            return new Line(level + fitted[n], fitted[n + 2], largest(model.l(n + 2)) > 0);
        }

        double gain(Model model) {
            return sqrt(stream(model.l(n), 0, n).map(l -> l * l).sum());
        }

        /** Under the current ρ. */
        Curve curve() {
            return has("anchors") ? anchored() : t -> localFit(t, kernelWeights(t), degree).value;
        }

        double[] fitted(Curve curve) {
            return vector(n, i -> curve.at(x[i]));
        }

        // ---- Robustness
        double rho(int i) {
            return u[i] < 1 ? shape(robustness, u[i]) : robustness.equals("huber") ? 1 / u[i] : 0;
        }

        /**
         * Steps 1 to 3, or false to stop, which leaves ρ. Row i's Y looks at its own y, and those with weight near it.
         */
        boolean reweigh(double[] fitted, IntFunction<double[]> weightsNear) {
            double[] r = vector(n, i -> abs(y[i] - fitted[i]));
            double q = number("scale-quantile", 0.5);
            double s = quantile(r, q);
            double median = quantile(y, 0.5);
            double exact = 0;
            for (int i : range(0, n).toArray()) {
                double[] near = weightsNear.apply(i);
                double size = greatest(n, j -> j == i || near[j] > 0 ? abs(y[j] - median) : 0);
                exact += r[i] <= 1e-10 * size + 4 * ulp(y[i]) ? 1 : 0;
            }
            boolean goesOn = exact <= q * n + 1e-7 && s > 0;
            u = goesOn ? vector(n, i -> r[i] / (number("cutoff", 6) * s)) : u;
            return goesOn;
        }

        Curve robustCurve() {
            IntFunction<double[]> near = i -> has("anchors") ? new double[n] : weights(kernelWeights(x[i]));
            int usual = stream(y).allMatch(value -> value == 0 || value == 1) ? 0 : 3;
            range(0, (int) number("iterations", usual)).forEach(iteration -> reweigh(fitted(curve()), near));
            return curve();
        }

        // ---- Prediction
        Curve prediction(Curve curve) {
            return prediction(curve, null);
        }

        /** The curve's values; or given its local slope, its slopes. */
        Curve prediction(Curve curve, Curve slope) {
            double[] low = vector(unit.length, a -> -greatest(n, i -> -x[i][a]));
            double[] high = vector(unit.length, a -> greatest(n, i -> x[i][a]));
            return t -> {
                double[] clamped = vector(t.length, a -> max(low[a], min(high[a], t[a])));
                String rule = period > 0 || Arrays.equals(t, clamped) ? "local" : text("extrapolation", "local");
                refuseIf(rule.equals("error"), "a target is outside the range");
                return rule.equals("nan") ? Double.NaN : betweenRows(rule.equals("clamp") ? clamped : t, curve, slope);
            };
        }

        double betweenRows(double[] t, Curve curve, Curve slope) {
            int left = indexOfLeast(n, i -> way(x[i], t));
            int right = indexOfLeast(n, i -> way(t, x[i]));
            double behind = way(x[left], t);
            double ahead = way(t, x[right]);
            double gap = behind + ahead;
            boolean isBetween = Double.isFinite(gap) && min(behind, ahead) > EQUAL * period;
            if (isBetween && gap > number("max-gap", gap) * (1 + EQUAL)) {
                return Double.NaN;
            }
            String rule = has("monotone") ? "join" : text("between-rows", "auto");
            IntPredicate fallsShort = i -> kernel(gap / unit[0] / bandwidth(distances(x[i]))) == 0;
            boolean isApart = rule.equals("auto") && t.length == 1 && (fallsShort.test(left) || fallsShort.test(right));
            if (!isBetween || !(isApart || rule.equals("join"))) {
                return (slope == null ? curve : slope).at(t);
            }
            double from = curve.at(x[left]);
            double to = curve.at(x[right]);
            return slope == null ? (ahead * from + behind * to) / gap : (to - from) / gap;
        }

        /** The distance from one point to another, going only forward. */
        double way(double[] from, double[] to) {
            double offset = offset(from, to, 0) * unit[0];
            return offset >= 0 ? offset : period > 0 ? offset + period : Double.POSITIVE_INFINITY;
        }

        // ---- Anchored LOWESS
        Curve anchored() {
            int count = (int) number("anchors", 0);
            double[] at = vector(count, a -> x[0][0] + (x[n - 1][0] - x[0][0]) * a / max(1, count - 1));
            double[][] kernels = stream(at).mapToObj(this::kernelWeights).toArray(double[][]::new);
            double[] h = vector(count, a -> bandwidth(distances(at[a])));
            double[] total = vector(n, i -> sum(count, a -> kernels[a][i]));
            Line[] lines = new Line[count];
            for (int a : range(0, count).toArray()) {
                double[] loading = vector(n, i -> total[i] == 0 ? 0 : kernels[a][i] / total[i]);
                lines[a] = localFit(new double[] {at[a]}, loading, degree);
            }
            return t -> {
                double[] e = vector(count, a -> (t[0] - at[a]) / unit[0]);
                double[] d = vector(count, a -> abs(e[a]));
                double[] blend = orNearest(vector(count, a -> d[a] == 0 ? 1 : kernel(d[a] / h[a])), d);
                return mean(blend, a -> lines[a].value + lines[a].slope * e[a]);
            };
        }

        // ---- Curves with a shape
        Curve shapedCurve() {
            Curve curve = has("logistic") ? t -> logistic(t)[0] : robustCurve();
            return has("monotone") ? monotone(fitted(curve)) : prediction(curve);
        }

        /** The probability and its standard error, by Newton's method. It is safe while no logit moves by over 1. */
        double[] logistic(double[] t) {
            double[] weights = weights(kernelWeights(t));
            double[] eta = new double[n + 1];
            double trials = max(n, sum(n, i -> w[i]));
            while (true) {
                double[] p = vector(n + 1, i -> 1 / (1 + exp(-eta[i])));
                // The floor keeps the pull of a row whose probability rounds to 0 or 1.
                double[] variance = vector(n + 1, i -> max(1e-100, p[i] * (1 - p[i])));
                Model newton = new Model(model(t, weights, degree).basis, times(weights, variance));
                double[] working = vector(n, i -> ((trials * y[i] + 0.5) / (trials + 1) - p[i]) / variance[i]);
                double[] step = newton.project(working);
                double[] l = newton.l(n);
                double move = greatest(n, i -> weights[i] > 0 ? abs(step[i]) : 0);
                if (move < 1e-10) {
                    double s = sqrt(sum(n, i -> pow(l[i], 2) / (w[i] * variance[i])));
                    return new double[] {p[n], variance[n] * s};
                }
                Arrays.setAll(eta, i -> eta[i] + step[i] / max(1, move));
            }
        }

        /** In the nearest rising sequence, a row has the largest over all starts of the least mean over all ends. */
        Curve monotone(double[] fitted) {
            double sign = text("monotone", "").equals("increasing") ? 1 : -1;
            double[] rising = vector(n, i -> Double.NEGATIVE_INFINITY);
            for (int start : range(0, n).toArray()) {
                double least = Double.POSITIVE_INFINITY;
                for (int end = n; end > start; end--) {
                    least = min(least, mean(Arrays.copyOfRange(w, start, end), i -> sign * fitted[start + i]));
                    rising[end - 1] = max(rising[end - 1], least);
                }
            }
            return t -> betweenRows(t, at -> sign * rising[indexOfLeast(n, i -> abs(x[i][0] - at[0]))], null);
        }

        double reduced(double offset) {
            double rest = IEEEremainder(offset, period);
            return rest < period / 2 * (1 - EQUAL) ? rest : rest - period;
        }

        double[] firstOfSamePhase(double[] point) {
            double noise = min(EQUAL * period, 4 * ulp(greatest(n, i -> abs(x[i][0]))));
            return x[indexOfLeast(n, i -> abs(offset(point, x[i], 0)) <= noise ? 0 : 1)];
        }

        double trailing(double[] t) {
            int past = (int) sum(n, i -> x[i][0] <= t[0] ? 1 : 0);
            double earliest = x[max(0, past - (int) number("trailing", 0))][0];
            Supplier<Fit> latest = () -> new Fit(x, y, w, i -> i < past && x[i][0] >= earliest);
            return past == 0 ? Double.NaN : latest.get().shapedCurve().at(t);
        }

        // ---- Standard errors
        String standardErrors(double[][] at) {
            String band = text("band", "confidence");
            String noise = text("variance", "auto");
            boolean ofSlope = band.equals("slope");
            boolean correlates = noise.equals("correlated");
            refuseIf(has("anchors") || has("monotone") || has("trailing"), "only a local fit has standard errors");
            refuseIf((ofSlope || correlates) && (unit.length > 1 || has("logistic")), "that needs a plain curve");
            if (has("logistic")) {
                return lineAt(at, "se", prediction(t -> logistic(t)[1]));
            }
            double[] ones = vector(n, i -> 1);
            double[] fitted = fitted(curve());
            double[] e = vector(n, i -> y[i] - fitted[i]);
            double[] c = vector(n, j -> 1 - 2 * l(x[j], n)[j] + w[j] * variance(l(x[j], n), ones));
            double[] d = vector(n, i -> u[i] < 1 ? scoreSlope(u[i]) : 0);
            double[] z = vector(n, i -> sqrt(w[i]) * rho(i) * e[i]);
            double nu = sum(n, j -> c[j]);
            double m = sum(n, i -> d[i]) / n;
            refuseIf(nu < 1e-6 || m <= 0, "nothing is left to estimate the noise from");
            Correlation rows = new Correlation(z, n - nu);
            boolean isAuto = noise.equals("auto");
            boolean isLocal = isAuto || noise.equals("local");
            boolean isShared = correlates && rows.phi > 0;
            double pooled = sum(n, i -> pow(z[i], 2)) / (isShared ? n * (1 - rows.c) : nu);
            double[] squares = vector(n, j -> isLocal && c[j] >= 1e-6 ? pow(z[j], 2) / c[j] : pooled);
            Inflation inflation =
                    isAuto ? inflation(z, nu) : new Inflation(isShared ? rows.f : 1, max(1, rows.freedom));

            int row = ofSlope ? n + 2 : n;
            Curve worth = t -> 1 / variance(l(t, n), w);
            Curve localM = t -> isAuto ? max(0.2, variance(l(t, row), d) / variance(l(t, row), ones)) : m;
            Curve factor = t -> isAuto ? min(inflation.factor, max(1, worth.at(t) / 2)) : inflation.factor;
            double[] sizes = vector(n, i -> sqrt(w[i]) * abs(e[i]));
            double cut = 4 * quantile(sizes, 0.875);
            double[] plain = vector(n, j -> c[j] >= 1e-6 ? pow(min(cut, sizes[j]), 2) / c[j] : pooled);
            Function<double[], double[]> noiseAt = t -> {
                double slope = localM.at(t);
                double failing = isAuto ? max(0, 0.55 - slope) / 0.35 : 0;
                return vector(n, j -> squares[j] / pow(slope, 2) + failing * plain[j]);
            };
            Curve error = t -> largest(l(t, row)) == 0 ? 0 : sqrt(factor.at(t) * variance(l(t, row), noiseAt.apply(t)));
            Curve ofValue = prediction(error);
            Curve sigma = prediction(t -> sqrt(mean(kernelWeights(t), noiseAt.apply(t))));
            Curve se = band.equals("prediction") ? t -> hypot(ofValue.at(t), sigma.at(t)) : ofValue;
            Curve seOfSlope = t -> localFit(t, kernelWeights(t), degree).hasSlope ? error.at(t) / unit[0] : Double.NaN;
            Curve ownFreedom = t -> min(min(nu, inflation.freedom), max(3, 2 * worth.at(t)));
            return lineAt(at, "se", ofSlope ? prediction(seOfSlope) : se)
                    + (ofSlope ? lineAt(at, "slope", slopes(degree)) : "")
                    + lineAt(at, "freedom", isAuto ? prediction(ownFreedom) : t -> isShared ? inflation.freedom : nu)
                    + (isAuto ? lineAt(at, "bias", bias(e, ofSlope)) : "");
        }

        Curve slopes(int degree) {
            Function<double[], Line> line = t -> localFit(t, kernelWeights(t), degree);
            return prediction(t -> line.apply(t).value, t -> line.apply(t).slope / unit[0]);
        }

        Curve bias(double[] residuals, boolean ofSlope) {
            Fit again = new Fit(x, vector(n, i -> 2 * residuals[i]), w, i -> true);
            again.u = vector(n, i -> u[again.source[i]]);
            return ofSlope ? again.slopes(degree == 1 && isPlain ? 2 : degree) : prediction(again.curve());
        }

        /** F and its freedom. */
        Inflation inflation(double[] z, double nu) {
            Curve size = t -> sqrt(mean(kernelWeights(t), j -> pow(z[j], 2)));
            double[] even = vector(n, i -> z[i] == 0 ? 0 : z[i] / size.at(x[i]));
            Inflation largest = new Inflation(1, Double.POSITIVE_INFINITY);
            for (int a : range(0, unit.length).toArray()) {
                // On a circle, rows are in the order of the x given, and tie by that.
                largest = inflationAlong(period > 0 ? given : vector(n, i -> x[i][a]), even, nu, largest);
            }
            return largest;
        }

        Inflation inflationAlong(double[] axis, double[] even, double nu, Inflation largest) {
            double[] places = stream(axis).distinct().sorted().toArray();
            double[] values = vector(
                    places.length,
                    a -> sum(n, i -> axis[i] == places[a] ? even[i] : 0)
                            / sqrt(sum(n, i -> axis[i] == places[a] ? 1 : 0)));
            for (int b = 1; b == 1 || floorDiv(values.length, b) >= max(1, 8 * (n - nu)); b *= 2) {
                int length = b;
                int count = values.length / b;
                double[] s = vector(count, run -> sum(length, i -> values[run * length + i]) / sqrt(length));
                Correlation runs = new Correlation(s, (n - nu) / unit.length);
                double excess =
                        sum(count, i -> pow(s[i], 2)) / count / (1 - runs.c) / (sum(n, i -> pow(even[i], 2)) / nu);
                boolean counts = runs.phi * sqrt(count) > (b == 1 ? 1.5 : 2.5)
                        || (b == 1 && (excess - 1) * sqrt(count / 2.0) > 2.5);
                if (counts && runs.f * excess > largest.factor) {
                    largest = new Inflation(runs.f * excess, max(5, runs.freedom));
                }
            }
            return largest;
        }

        /** Row n of the model gives the lⱼ of the value, and row n + 2 the l′ⱼ of the slope. */
        double[] l(double[] t, int row) {
            return model(t, times(kernelWeights(t), w), degree).l(row);
        }

        double variance(double[] l, double[] squares) {
            return sum(n, j -> pow(l[j], 2) * squares[j] / w[j]);
        }

        /** d(v·ρ(v)) / dv, for v < 1. */
        double scoreSlope(double v) {
            return switch (robustness) {
                case "bisquare" -> (1 - pow(v, 2)) * (1 - 5 * pow(v, 2));
                case "tricube" -> pow(1 - pow(v, 3), 2) * (1 - 10 * pow(v, 3));
                default -> 1;
            };
        }
    }

    /** φ, c, f and the degrees of freedom of a series of residuals, from a curve that is worth so many parameters. */
    private static final class Correlation {
        double phi;
        double c;
        double f;
        double freedom;

        Correlation(double[] z, double parameters) {
            double r = sum(z.length - 1, i -> z[i] * z[i + 1]) / sum(z.length, i -> pow(z[i], 2));
            for (int round = 0; round <= 3; round++) {
                phi = largest(z) == 0 ? 0 : max(0, min(0.99, r + c * (1 - r)));
                f = (1 + phi) / (1 - phi);
                c = min(0.5, f * parameters / z.length);
            }
            freedom = z.length * (1 - c) / (2 * f);
        }
    }

    // ---- Seasonal decomposition
    private String decompose() {
        double[] given = numbers("y");
        double[] periods = numbers("period");
        refuseIf(largest(given) > 1e300, "a value is beyond 1e300");
        refuseIf(has("log") && greatest(given.length, i -> -given[i]) >= 0, "a value has no logarithm");
        int size = given.length;
        int count = periods.length;
        int ahead = (int) number("ahead", 0);
        IntPredicate isOpen = i -> stream(periods).allMatch(p -> occurs(given, i, p));
        int[] open = range(0, size).filter(isOpen).toArray();
        int[] p = new int[count];
        for (int part : range(0, count).toArray()) {
            int period = (int) periods[part];
            p[part] = (int) range(0, period).filter(isOpen).count();
            refuseIf(p[part] < 2 || open.length < 2 * p[part], "a period needs two steps and two cycles");
            refuseIf(stream(open).anyMatch(i -> !isOpen.test(i + period)), "the closed steps do not repeat");
        }
        int n = open.length;
        double[] y = vector(n, i -> has("log") ? log(given[open[i]]) : given[open[i]]);
        double[] trend = new double[n];
        double[][] seasonal = new double[count][n];
        for (int turn = 0; turn < 2 * count; turn++) {
            int own = turn % count;
            double[] rest = vector(n, i -> y[i] - sum(count, other -> other == own ? 0 : seasonal[other][i]));
            stl(rest, p[own], count == 1 ? 7 : 11 + 4 * own, trend, seasonal[own]);
        }
        // The forecast is at the next open steps.
        double rise = trend[n - 1] - trend[n - 2];
        double[] slow = vector(n + ahead, i -> i < n ? trend[i] : trend[n - 1] + (i - n + 1) * rise);
        IntFunction<double[]> season = k -> vector(n + ahead, i -> seasonal[k][i < n ? i : n - p[k] + (i - n) % p[k]]);
        double[] forecast = vector(n + ahead, i -> i < n ? Double.NaN : slow[i] + sum(count, k -> season.apply(k)[i]));
        String answer = part("trend", slow, open, size) + part("forecast", forecast, open, size);
        for (int k = 0; k < count; k++) {
            answer += part(count == 1 ? "seasonal" : "seasonal_" + (int) periods[k], season.apply(k), open, size);
        }
        return answer;
    }

    private static boolean occurs(double[] y, int step, double period) {
        return range(0, y.length).anyMatch(i -> (i - step) % period == 0 && !Double.isNaN(y[i]));
    }

    /** A line for all steps, from the values at the open ones. */
    private String part(String name, double[] values, int[] open, int size) {
        double[] all = vector(size + values.length - open.length, i -> Double.NaN);
        range(0, values.length).forEach(i -> all[i < open.length ? open[i] : size + i - open.length] = values[i]);
        return line(name, vector(all.length, i -> has("log") ? exp(all[i]) : all[i]));
    }

    /** Fills in the trend and the seasonal part. A periodic season has the window 0. */
    private void stl(double[] y, int p, int usualWindow, double[] trend, double[] seasonal) {
        int n = y.length;
        int iterations = (int) number("iterations", 0);
        int lowPass = window("low-pass", p + 1);
        int s = text("seasonal", "").equals("periodic") ? 0 : window("seasonal", usualWindow);
        int trendWindow = window("trend", ceil(s == 0 ? 1.5 * p : 3.0 * p * s / (2 * s - 3)));
        int usualDegree = iterations > 0 && n < 5 * p ? 0 : 1;
        double[] u = new double[n];
        double[] cycle = new double[n + 2 * p];
        Fit all = series(n, i -> y[i], i -> 0);
        Arrays.fill(trend, 0);
        for (int left = iterations; left >= 0; left--) {
            for (int pass = 0; pass < number("inner", iterations == 0 ? 5 : 2); pass++) {
                for (int phase : range(0, p).toArray()) {
                    int count = (n - phase + p - 1) / p;
                    Fit own = series(count, k -> y[phase + k * p] - trend[phase + k * p], k -> u[phase + k * p]);
                    range(-1, count + 1)
                            .forEach(k -> cycle[phase + (k + 1) * p] = smoothing(own, k, s, "seasonal", usualDegree));
                }
                double[] averaged = averages(averages(averages(cycle, p), p), 3);
                Fit slow = series(n, i -> averaged[i], i -> 0);
                Arrays.setAll(seasonal, i -> cycle[p + i] - smoothing(slow, i, lowPass, "low-pass", 1));
                Fit adjusted = series(n, i -> y[i] - seasonal[i], i -> u[i]);
                Arrays.setAll(trend, i -> smoothing(adjusted, i, trendWindow, "trend", 1));
            }
            if (!all.reweigh(vector(all.n, i -> trend[all.source[i]] + seasonal[all.source[i]]), i -> all.w)) {
                return;
            }
            range(0, all.n).forEach(i -> u[all.source[i]] = all.u[i]);
        }
    }

    private double smoothing(Fit fit, int position, int q, String part, int usualDegree) {
        double[] t = {position};
        double[] d = fit.distances(t);
        int m = fit.n;
        double h = q == 0 ? Double.POSITIVE_INFINITY : q > m ? largest(d) + floorDiv(q - m, 2) : sorted(d)[q - 1];
        double[] kernel = fit.kernelWeights(d, h);
        if (part.equals("seasonal") && sum(m, i -> kernel[i] * fit.rho(i)) == 0) {
            int[] under = range(0, m).filter(i -> kernel[i] > 0).toArray();
            return quantile(vector(under.length, i -> fit.y[under[i]]), 0.5);
        }
        return fit.localFit(t, kernel, q == 0 ? 0 : (int) number(part + "-degree", usualDegree)).value;
    }

    /** The values that are present, at the positions 0, 1, 2 and so on. */
    private Fit series(int n, IntToDoubleFunction value, IntToDoubleFunction u) {
        double[] y = vector(n, value);
        Fit fit = new Fit(points(vector(n, i -> i)), y, vector(n, i -> 1), i -> !Double.isNaN(y[i]));
        fit.u = vector(fit.n, i -> u.applyAsDouble(fit.source[i]));
        return fit;
    }

    private int window(String name, double usual) {
        return (int) number(name, usual) | 1;
    }

    private static double[] averages(double[] values, int length) {
        return vector(values.length - length + 1, i -> sum(length, j -> values[i + j]) / length);
    }

    // ---- Arithmetic
    /** Weighted least squares, on the columns that step 4 keeps. They are made orthonormal. */
    private static final class Model {
        final List<double[]> basis = new ArrayList<>();
        final double[] weights;
        final int length;

        Model(List<double[]> columns, double[] weights) {
            this.weights = weights;
            this.length = columns.get(0).length;
            for (double[] column : columns) {
                // The second time takes out the rounding of the first.
                double[] rest = rest(rest(column));
                double squares = dot(rest, rest);
                if (squares > 1e-12 * dot(column, column)) {
                    basis.add(vector(length, i -> rest[i] / sqrt(squares)));
                }
            }
        }

        double dot(double[] a, double[] b) {
            return sum(min(b.length, weights.length), i -> weights[i] * a[i] * b[i]);
        }

        /** The fitted values in all rows. */
        double[] project(double[] values) {
            double[] coefficients = vector(basis.size(), c -> dot(basis.get(c), values));
            return vector(length, i -> sum(basis.size(), c -> coefficients[c] * basis.get(c)[i]));
        }

        double[] rest(double[] values) {
            double[] fitted = project(values);
            return vector(length, i -> values[i] - fitted[i]);
        }

        /** The fitted value in a row is Σ lⱼ·yⱼ. */
        double[] l(int row) {
            return times(weights, vector(length, j -> sum(basis.size(), c -> basis.get(c)[row] * basis.get(c)[j])));
        }
    }

    /** The rule of step 2 for weights that are all 0. */
    private static double[] orNearest(double[] weights, double[] d) {
        double least = -greatest(d.length, i -> -d[i]);
        return largest(weights) > 0 ? weights : vector(d.length, i -> d[i] <= least * (1 + EQUAL) ? 1 : 0);
    }

    private static double quantile(double[] values, double q) {
        double position = q * (values.length - 1);
        double below = sorted(values)[(int) position];
        return below + position % 1 * (sorted(values)[(int) ceil(position)] - below);
    }

    private static double[] sorted(double[] values) {
        return stream(values).sorted().toArray();
    }

    private static double mean(double[] weights, IntToDoubleFunction value) {
        return sum(weights.length, i -> weights[i] * value.applyAsDouble(i)) / sum(weights.length, i -> weights[i]);
    }

    private static double mean(double[] weights, double[] values) {
        return mean(weights, i -> values[i]);
    }

    private static double[] vector(int n, IntToDoubleFunction element) {
        double[] vector = new double[n];
        Arrays.setAll(vector, element);
        return vector;
    }

    private static double[] times(double[] a, double[] b) {
        return vector(a.length, i -> a[i] * b[i]);
    }

    private static double sum(int n, IntToDoubleFunction term) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += term.applyAsDouble(i);
        }
        return sum;
    }

    /** It passes over NaN. */
    private static double greatest(int n, IntToDoubleFunction value) {
        return range(0, n).mapToDouble(value).reduce(Double.NEGATIVE_INFINITY, (a, b) -> b > a ? b : a);
    }

    private static double largest(double[] values) {
        return greatest(values.length, i -> abs(values[i]));
    }

    private static int indexOfLeast(int n, IntToDoubleFunction value) {
        return range(0, n).reduce(0, (i, j) -> value.applyAsDouble(j) < value.applyAsDouble(i) ? j : i);
    }

    // ---- Refused input
    private void checkSettings() {
        check("span scale-quantile", value -> value > 0 && value <= 1);
        check("width cutoff period", value -> value > 0 && Double.isFinite(value));
        check("max-gap", value -> value > 0);
        check("ridge", value -> value >= 0 && Double.isFinite(value));
        check("interval", value -> value > 0 && value < 1);
        check("neighbors anchors trailing inner", value -> value >= 1 && value % 1 == 0);
        check("iterations ahead", value -> value >= 0 && value % 1 == 0);
        check("degree seasonal-degree trend-degree low-pass-degree", value -> value == 0 || value == 1 || value == 2);
    }

    private void check(String names, DoublePredicate isAllowed) {
        for (String name : names.split(" ", -1)) {
            refuseIf(has(name) && !stream(numbers(name)).allMatch(isAllowed), name + " is out of range");
        }
    }

    // ---- The protocol
    /** The settings whose values are words, and those words. */
    private static final Map<String, String> WORDS = Map.of(
            "command", "smooth|decompose",
            "kernel", "tricube|epanechnikov|quartic|gaussian",
            "robust", "bisquare|tricube|talwar|huber",
            "extrapolation", "local|clamp|nan|error",
            "between-rows", "auto|local|join",
            "monotone", "increasing|decreasing",
            "variance", "auto|constant|local|correlated",
            "band", "confidence|prediction|slope");

    private static final String OTHER_NAMES =
            "x|y|weights|at|rows|dimensions|span|neighbors|width|degree|ridge|iterations|cutoff"
                    + "|scale-quantile|max-gap|anchors|trailing|standardize|no-intercept|logistic|log|interval|period|inner|ahead"
                    + "|(seasonal|trend|low-pass)(-degree)?";

    private boolean knows(String name) {
        return WORDS.containsKey(name) ? text(name, "").matches(WORDS.get(name)) : name.matches(OTHER_NAMES);
    }

    public static void main(String[] arguments) {
        Scanner requests = new Scanner(System.in, UTF_8).useDelimiter("(?m)^end\\R");
        requests.forEachRemaining(request -> System.out.println(answer(request) + "end"));
    }

    /** Both are lines of a name and its values. */
    public static String answer(String request) {
        Reference job = new Reference();
        request.lines().map(line -> line.split(" ", 2)).forEach(words -> job.request.put(words[0], words[1]));
        if (!job.request.keySet().stream().allMatch(job::knows)) {
            return "skipped\n";
        }
        try {
            job.checkSettings();
            return job.text("command", "").equals("decompose") ? job.decompose() : job.smooth();
        } catch (IllegalArgumentException refusal) {
            return "refused " + refusal.getMessage() + "\n";
        }
    }

    private static String line(String name, double[] values) {
        return name + " " + Arrays.toString(values).replaceAll("[\\[,\\]]", "") + "\n";
    }

    private static void refuseIf(boolean fault, String reason) {
        if (fault) {
            throw new IllegalArgumentException(reason);
        }
    }

    private boolean has(String name) {
        return request.containsKey(name);
    }

    private String text(String name, String usual) {
        return request.getOrDefault(name, usual);
    }

    private double number(String name, double usual) {
        return has(name) ? numbers(name)[0] : usual;
    }

    private double[] numbers(String name) {
        return stream(text(name, "").split(" ")).mapToDouble(Double::valueOf).toArray();
    }
}
