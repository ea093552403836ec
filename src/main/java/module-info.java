/**
 * LOWESS: robust locally weighted regression. Start at {@link org.lowess4j.Lowess}.
 *
 * <p>Run with {@code --add-modules jdk.incubator.vector} for SIMD speed. Results are the same without it.
 */
module org.lowess4j {
    requires transitive commons.math3;
    requires static jdk.management;
    requires static org.jspecify;

    exports org.lowess4j;
    exports org.lowess4j.commons;
    exports org.lowess4j.matrix;
    exports org.lowess4j.seasons;
    exports org.lowess4j.time;
    exports org.lowess4j.tuning;
    exports org.lowess4j.uncertainty;
}
