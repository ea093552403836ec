import org.jspecify.annotations.NullMarked;

/**
 * LOWESS: robust locally weighted regression. Start at {@link org.lowess4j.Lowess}.
 *
 * <p>Run with {@code --add-modules jdk.incubator.vector} for SIMD speed. Results are the same without it.
 */
@NullMarked
module org.lowess4j {
    requires static transitive org.jspecify;
    requires commons.math3;
    requires static jdk.management;

    exports org.lowess4j;
    exports org.lowess4j.matrix;
}
