package example;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.FlatMapGroupsFunction;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.lowess4j.Lowess;
import org.lowess4j.MissingValues;

/** Smooths each series of a Dataset. Spark spreads the series over the cluster, and each must fit on one executor. */
public final class GroupSmoother {
    private GroupSmoother() {}

    /** A builder whose executors run the SIMD back end. */
    public static SparkSession.Builder withSimd(SparkSession.Builder builder) {
        return builder.config("spark.executor.extraJavaOptions", "--add-modules=jdk.incubator.vector");
    }

    /** From the columns series, x and y to those and fitted. A null x or y is a missing value. */
    public static Dataset<Row> smooth(Dataset<Row> rows, Lowess options) {
        Lowess lowess = options.withMissingValues(MissingValues.SKIP);
        return rows.selectExpr(
                        "string(series)", "coalesce(double(x), double('NaN'))", "coalesce(double(y), double('NaN'))")
                .groupByKey((MapFunction<Row, String>) row -> row.getString(0), Encoders.STRING())
                .flatMapGroups(
                        (FlatMapGroupsFunction<String, Row, Row>) (series, group) -> smoothGroup(group, lowess),
                        Encoders.row(StructType.fromDDL("series string, x double, y double, fitted double")));
    }

    private static Iterator<Row> smoothGroup(Iterator<Row> group, Lowess lowess) {
        List<Row> rows = new ArrayList<>();
        group.forEachRemaining(rows::add);
        double[] x = rows.stream().mapToDouble(row -> row.getDouble(1)).toArray();
        double[] y = rows.stream().mapToDouble(row -> row.getDouble(2)).toArray();
        // One series with nothing to fit should not fail the job.
        boolean usable = IntStream.range(0, x.length).anyMatch(i -> !Double.isNaN(x[i]) && !Double.isNaN(y[i]));

        double[] fitted = usable ? lowess.fit(x, y).fitted() : new double[0];
        return IntStream.range(0, x.length)
                .mapToObj(i -> RowFactory.create(rows.get(i).get(0), x[i], y[i], usable ? fitted[i] : Double.NaN))
                .iterator();
    }
}
